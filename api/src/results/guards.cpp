// Compares the output with the inputs by inode, and looks at what it holds now.

#include "results/guards.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <optional>

#include "sapwood/store/index.hpp"

namespace sapwood::api {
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

void expect_plain(const Destination& to) {
  if (to.format.empty() && to.plot.empty() && !to.shard) return;
  throw UsageError("this job has no choice of format, no plot and no shards");
}

void OutputGuard::expect_other_than(const std::string& input) const {
  const auto replaced = identity_of(path, STDOUT_FILENO);
  if (!replaced || identity_of(input, STDIN_FILENO) != replaced) return;
  throw Error((path == "-" ? input + ": standard output" : path + ":") +
              " is also an input; choose another name for the results");
}

void OutputGuard::expect_spares(std::span<const std::string> inputs) const {
  for (const std::string& input : inputs) expect_other_than(input);
  if (is_readable_file(path) && is_index_file(path)) {
    throw Error(path + ": is an index; choose another name for the results");
  }
}

// In 'multimums -o *.fa', the shell makes the first genome the output.
void OutputGuard::expect_may_hold(io::Contents results) const {
  if (force || results == io::Contents::sequences || !is_readable_file(path)) return;
  const io::Contents held = io::contents_of(path);
  if (held == io::Contents::other || held == results) return;
  throw Error(path + (held == io::Contents::unknown ? ": is damaged, and may hold" : ": holds") +
              " sequences, which the results would replace; choose another name for them, or "
              "give --force");
}

void OutputGuard::expect_harmless(std::span<const std::string> inputs, io::Contents results) const {
  expect_spares(inputs);
  expect_may_hold(results);
}

}  // namespace sapwood::api
