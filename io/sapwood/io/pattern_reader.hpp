#pragma once

#include <span>

#include "sapwood/io/sequence_reader.hpp"
#include "sapwood/store/shard_file.hpp"

namespace sapwood::io {

struct PatternOptions {
  Alphabet alphabet = Alphabet::dna;
  Strands strands = Strands::forward;
  /// Refuses patterns whose letters are plainly of another alphabet.
  bool verify_alphabet = true;
  bool keep_qualities = false;
  CramOptions cram;
  Warn warn = [](const std::string&) {};
  /// A reader keeps only this share of each batch.
  Shard shard;
};

/// Patterns as the records of a text, under the names they were given.
struct PatternBatch {
  Text text;
  /// Each pattern is its own name, blanks and all.
  bool self_named = false;
  /// If they were kept: those of all patterns, and where each pattern's end.
  std::string qualities;
  std::vector<std::size_t> quality_ends;

  std::string_view name(RecordNumber pattern) const {
    return self_named ? text.header(pattern) : first_word(text.header(pattern));
  }
  /// Empty if there are none.
  std::string_view qualities_of(RecordNumber pattern) const {
    if (qualities.empty()) return {};
    const Length length = text.record(pattern).length;
    return std::string_view(qualities).substr(quality_ends[pattern.value] - length, length);
  }
};

/// Throws Error if a pattern is empty or has a character that no sequence can have.
PatternBatch make_patterns(std::span<const std::string> patterns, const PatternOptions& options);

/// Reads patterns from a sequence file or a list with one on each line, a few megabytes at a time.
class PatternReader {
 public:
  PatternReader(const std::string& path, const PatternOptions& options);

  bool done() const { return !more_; }
  /// Of the file as it is stored.
  std::uint64_t bytes_read() const { return reader_.bytes_read(); }
  /// Of all patterns so far, the other shards' too.
  const JobPrint& print() const { return print_; }
  /// The next whole patterns. The reader must not be done.
  PatternBatch read();

 private:
  PatternOptions options_;
  SequenceReader reader_;
  SequenceBatch next_;
  bool more_;
  std::vector<SequenceBatch> pieces_;
  JobPrint print_;
};

}  // namespace sapwood::io
