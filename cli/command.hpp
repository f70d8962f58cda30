#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace sapwood::cli {

/// A command line that cannot mean anything. The program exits with status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Declares a command's arguments, each bound to a variable that holds its default. It keeps
/// CLI11, which is slow to compile, out of the commands' files.
class Arguments {
 public:
  explicit Arguments(CLI::App& app) : app_(app) {}

  /// The heading under which the help lists what is declared next.
  void group(std::string heading) { group_ = std::move(heading); }

  void positional(const std::string& name, std::string& value, const std::string& help);
  void positional(const std::string& name, std::vector<std::string>& values,
                  const std::string& help, bool required = true);

  void flag(const std::string& names, bool& value, const std::string& help);
  void file(const std::string& names, std::string& value, const std::string& help,
            bool required = false);
  /// May be given many times.
  void repeated(const std::string& names, std::vector<std::string>& values,
                const std::string& help);
  void choice(const std::string& names, std::string& value, const std::vector<std::string>& choices,
              const std::string& help);
  /// A whole number from `least` to `most`. A default outside that range stands for "not given".
  void number(const std::string& names, std::uint64_t& value, const std::string& help,
              std::uint64_t least = 1, std::uint64_t most = std::uint64_t{1} << 48);
  /// The same, or the word ALL, which is stored as 0.
  void number_or_all(const std::string& names, std::uint64_t& value, const std::string& help);

 private:
  CLI::App& app_;
  std::string group_ = "Options";
};

/// Writes what is not results to standard error.
class Console {
 public:
  explicit Console(bool quiet) : quiet_(quiet) {}

  bool quiet() const { return quiet_; }
  /// Left out by --quiet.
  void note(const std::string& message) const;
  void warn(const std::string& message) const { note("warning: " + message); }
  /// Warns, before they come, if there will be many more `things` than `usual` for an input of
  /// this size. Returns whether there will.
  bool warn_if_huge(double count, const std::string& things, std::uint64_t usual,
                    const std::string& advice) const;
  static void always(const std::string& message);

 private:
  bool quiet_;
};

struct Description {
  std::string name;
  std::string summary;
  std::string example;
};

class Command {
 public:
  virtual ~Command() = default;

  virtual Description describe() const = 0;
  virtual void declare(Arguments& arguments) = 0;
  virtual void run(const Console& console) = 0;
};

std::unique_ptr<Command> make_index_command();
std::unique_ptr<Command> make_add_command();
std::unique_ptr<Command> make_remove_command();
std::unique_ptr<Command> make_adapt_command();
std::unique_ptr<Command> make_compact_command();
std::unique_ptr<Command> make_info_command();
std::unique_ptr<Command> make_check_command();
std::unique_ptr<Command> make_extract_command();
std::unique_ptr<Command> make_dump_command();
std::unique_ptr<Command> make_search_command();
std::unique_ptr<Command> make_mems_command();
std::unique_ptr<Command> make_mums_command();
std::unique_ptr<Command> make_multimums_command();
std::unique_ptr<Command> make_doccount_command();
std::unique_ptr<Command> make_repeats_command();
std::unique_ptr<Command> make_mask_command();
std::unique_ptr<Command> make_overlaps_command();
std::unique_ptr<Command> make_lz77_command();
std::unique_ptr<Command> make_matchstats_command();
std::unique_ptr<Command> make_kmers_command();
std::unique_ptr<Command> make_graph_command();

/// Runs the command that the arguments name, or prints help. Throws UsageError.
void run_command_line(int count, const char* const* words);

}  // namespace sapwood::cli
