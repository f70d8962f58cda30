// Reads a source's list, and tells indexes, shards and sequence files apart.

#include "sources/files.hpp"

#include <unistd.h>

#include <algorithm>

#include "base/wording.hpp"
#include "read/file_list.hpp"
#include "sapwood/store/index.hpp"
#include "store/shard_file.hpp"

namespace sapwood::api {

std::vector<std::string> listed_paths(const Source& source, const std::string& role) {
  std::vector<std::string> paths = source.paths;
  if (source.list.empty() && paths.empty()) throw UsageError(role + " is required; see --help");
  if (source.list.empty()) return paths;
  const std::vector<std::string> listed = io::read_file_list(source.list);
  paths.insert(paths.end(), listed.begin(), listed.end());
  return paths;
}

std::vector<std::string> with_list(std::vector<std::string> paths, const Source& source) {
  if (!source.list.empty()) paths.push_back(source.list);
  return paths;
}

void expect_readable(std::span<const std::string> paths) {
  if (std::count(paths.begin(), paths.end(), "-") > 1) {
    throw UsageError("standard input ('-') can be read only once");
  }
  for (const std::string& path : paths) {
    if (path == "-" || access(path.c_str(), R_OK) == 0) continue;
    if (path.find("://") == std::string::npos) throw_system_error(path, "open");
    throw Error(path + ": sapwood does not open URLs; download the file, or pipe it in as -");
  }
}

bool is_one_index(std::span<const std::string> paths) {
  const auto index = std::find_if(paths.begin(), paths.end(), is_index_file);
  if (index != paths.end() && paths.size() > 1) {
    throw UsageError(*index + ": is an index, and cannot be given together with other files");
  }
  if (index != paths.end()) return true;
  const auto shard = std::find_if(paths.begin(), paths.end(), is_shard_file);
  if (shard == paths.end()) return false;
  throw Error(*shard + ": is a shard; 'sapwood merge' joins it with the others");
}

std::string name_of_files(std::span<const std::string> paths) {
  const std::string first = paths.front() == "-" ? "standard input" : paths.front();
  return paths.size() == 1 ? first : first + " and " + counted(paths.size() - 1, "more file");
}

}  // namespace sapwood::api
