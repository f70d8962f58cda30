#pragma once

#include <optional>
#include <span>

#include "command.hpp"
#include "output_option.hpp"
#include "sapwood/io/load_text.hpp"
#include "sapwood/io/pattern_reader.hpp"
#include "sapwood/store/index.hpp"
#include "sapwood/store/index_builder.hpp"

namespace sapwood::cli {

/// Files that are named on the command line, or in a --list.
class FileArguments {
 public:
  void declare(Arguments& arguments, const std::string& name, const std::string& help,
               bool may_be_piped = true);
  /// Adds those of the list, after the others. Throws UsageError if there are none.
  void read_list();

  const std::vector<std::string>& paths() const { return paths_; }
  /// With the list itself.
  std::vector<std::string> inputs() const;

 private:
  std::string name_;
  std::vector<std::string> paths_;
  std::string list_;
};

/// The options that say how sequences are read.
struct InputOptions {
  std::string alphabet = "auto";
  bool mask_lowercase = false;
  bool document_per_record = false;
  bool drop_gaps = false;
  io::CramOptions cram;

  void declare(Arguments& arguments);
  bool alphabet_given() const { return alphabet != "auto"; }
  io::LoadOptions for_loading(const Console& console) const;
  io::PatternOptions for_patterns(Alphabet known, Strands strands, const Console& console) const;
  /// Throws Error if the index `path`, which holds `text`, was built to be read otherwise.
  void expect_same_as(const Text& text, const std::string& path) const;
};

/// --strand.
struct StrandOption {
  std::string choice;

  void declare(Arguments& arguments);
  bool forward_only() const { return choice == "forward"; }
  /// Throws UsageError if both strands were asked of something other than DNA.
  Strands for_alphabet(Alphabet alphabet) const;
};

/// --shard.
class ShardOption {
 public:
  void declare(Arguments& arguments);

  bool given() const { return shard_.has_value(); }
  Shard shard() const { return shard_.value_or(Shard()); }
  /// Throws UsageError unless a shard can go to `path`.
  void expect_fit_for(const std::string& path) const;
  /// Of the version, the command and its options.
  JobPrint job() const;

 private:
  std::optional<Shard> shard_;
  std::function<std::string()> settings_;
};

/// Makes a shard of results depend on an Index, a Text or bytes that they come from.
template <class Input>
void note_input(const Input& input, io::Output& out) {
  if (io::ResultShardWriter* shard = out.shard_writer()) shard->job().add(input);
}

/// Throws if a file cannot be read, or standard input is named twice, before any work is done.
void expect_readable(std::span<const std::string> paths);

/// Whether `paths` name one index. Throws UsageError if they name one among other files.
bool is_one_index(std::span<const std::string> paths);

/// "a.fa", or "a.fa and 2 more files".
std::string name_of_files(std::span<const std::string> paths);

/// The index that `paths` name, or one built in memory from the forward strand of their sequences.
Index open_source(std::span<const std::string> paths, const InputOptions& input,
                  const Console& console);

}  // namespace sapwood::cli
