#include "output_option.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include "status_line.hpp"

namespace sapwood::cli {
namespace {

// Nothing unless it is a regular file. "-" stands for `standard_stream`.
std::optional<std::pair<dev_t, ino_t>> identity_of(const std::string& path, int standard_stream) {
  struct stat status {};
  const int failed = path == "-" ? fstat(standard_stream, &status) : stat(path.c_str(), &status);
  if (failed != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return std::pair(status.st_dev, status.st_ino);
}

bool is_readable_file(const std::string& path) {
  return path != "-" && identity_of(path, STDOUT_FILENO) && access(path.c_str(), R_OK) == 0;
}

}  // namespace

void OutputOption::declare(Arguments& arguments) {
  arguments.group("Output");
  arguments.file("-o,--output", path, "Write here, as BGZF if it ends in .gz [standard output]");
  declare_force(arguments);
}

void OutputOption::declare_force(Arguments& arguments) {
  arguments.flag(Arguments::force_option, force, "Let the results replace a file of sequences");
}

void OutputOption::expect_other_than(const std::string& input) const {
  const auto replaced = identity_of(path, STDOUT_FILENO);
  if (!replaced || identity_of(input, STDIN_FILENO) != replaced) return;
  throw Error((path == "-" ? input + ": standard output" : path + ":") +
              " is also an input; choose another name for the results");
}

void OutputOption::expect_spares(std::span<const std::string> inputs) const {
  for (const std::string& input : inputs) expect_other_than(input);
  if (is_readable_file(path) && is_index_file(path)) {
    throw Error(path + ": is an index; choose another name for the results");
  }
}

// In 'multimums -o *.fa', the shell makes the first genome the output.
void OutputOption::expect_may_hold(io::Contents results) const {
  if (force || results == io::Contents::sequences || !is_readable_file(path)) return;
  const io::Contents held = io::contents_of(path);
  if (held == io::Contents::other || held == results) return;
  throw Error(path + (held == io::Contents::unknown ? ": is damaged, and may hold" : ": holds") +
              " sequences, which the results would replace; choose another name for them, or "
              "give --force");
}

void OutputOption::expect_harmless(std::span<const std::string> inputs,
                                   io::Contents results) const {
  expect_spares(inputs);
  expect_may_hold(results);
}

io::Output OutputOption::open() const { return io::Output(path, status_line::close); }

}  // namespace sapwood::cli
