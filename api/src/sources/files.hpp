// The files that a source names: their list, and the checks that come before any work.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sapwood/api/request.hpp"

namespace sapwood::api {

/// The paths of a source, and then those of its list. Throws UsageError if there are none; `role`
/// is what the program's help calls them, such as "SOURCE".
std::vector<std::string> listed_paths(const Source& source, const std::string& role);

/// Those paths and the list itself.
std::vector<std::string> with_list(std::vector<std::string> paths, const Source& source);

/// Throws if a file cannot be read, or standard input is named twice, before any work is done.
void expect_readable(std::span<const std::string> paths);

/// Whether `paths` name one index. Throws UsageError if they name one among other files.
bool is_one_index(std::span<const std::string> paths);

/// "a.fa", or "a.fa and 2 more files".
std::string name_of_files(std::span<const std::string> paths);

/// Runs `work`, and puts any damage or shortage of memory down to the file `path`.
template <class Work>
decltype(auto) naming_input(const std::string& path, const Work& work) {
  return naming_shortage(path, [&] { return naming_damage(path, work); });
}

}  // namespace sapwood::api
