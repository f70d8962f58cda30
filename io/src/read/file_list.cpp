// Reads and checks the paths of a list, and sums the sizes of files.

#include "read/file_list.hpp"

#include <unistd.h>

#include <filesystem>

#include "parse/sequence_lines.hpp"
#include "sapwood/base/error.hpp"
#include "write/escapes.hpp"

namespace sapwood::io {

std::vector<std::string> read_file_list(const std::string& path) {
  std::vector<std::string> paths;
  detail::SequenceLines lines(LineReader(path), false);
  for (; !lines.done(); lines.advance()) {
    if (lines.line().front() == '#') continue;
    const std::string& listed = paths.emplace_back(detail::trimmed(lines.line()));
    if (listed.find('\0') != std::string::npos) lines.fail("a zero byte; this is no list of files");
    if (listed == "-" || access(listed.c_str(), R_OK) == 0) continue;
    const std::string reason = std::generic_category().message(errno);
    if (listed.front() == '>') lines.fail("this is a sequence file, not a list of files");
    constexpr std::size_t most_shown = 300;
    lines.fail("cannot open '" + as_field(listed.substr(0, most_shown)) + "': " + reason +
               "; a line holds one path, from the current folder");
  }
  if (paths.empty()) throw Error(lines.reader().name() + ": the list names no file");
  return paths;
}

Length total_size(std::span<const std::string> paths) {
  Length total = 0;
  for (const std::string& path : paths) {
    std::error_code unknown;
    total += std::filesystem::file_size(path == "-" ? "/dev/stdin" : path, unknown);
    if (unknown) return 0;
  }
  return total;
}

}  // namespace sapwood::io
