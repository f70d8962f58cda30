// Finds the process's control groups under /sys/fs/cgroup, and reads their limits.

#include "job/control_groups.hpp"

#include <fstream>
#include <string>
#include <vector>

#include "sapwood/base/types.hpp"

namespace sapwood {
namespace {

// Those of the process's groups and their ancestors that `controller` may govern. Each line of
// /proc/self/cgroup is NUMBER:CONTROLLERS:PATH, and version 2 names no controllers.
std::vector<std::filesystem::path> group_folders(const std::filesystem::path& root,
                                                 const std::string& controller) {
  std::vector<std::filesystem::path> folders;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    const bool listed = (',' + controllers + ',').find(',' + controller + ',') != std::string::npos;
    if (!controllers.empty() && !listed) continue;
    // Controllers that share a folder, as in "cpu,cpuacct", each have a link to it.
    folders.push_back(root / "sys/fs/cgroup" / (listed ? controller : ""));
    for (const auto& part : std::filesystem::path(group).relative_path()) {
      folders.push_back(folders.back() / part);
    }
  }
  return folders;
}

// The files say "max" or -1 for no limit, and both give 0.
std::uint64_t number_in(const std::filesystem::path& file, int words_before = 0) {
  std::ifstream words(file);
  for (std::string word; words_before > 0; --words_before) words >> word;
  std::int64_t number = 0;
  words >> number;
  return number > 0 ? static_cast<std::uint64_t>(number) : 0;
}

void lower_limit(std::uint64_t& least, std::uint64_t limit) {
  if (limit > 0 && (least == 0 || limit < least)) least = limit;
}

}  // namespace

std::uint64_t control_group_memory(const std::filesystem::path& root) {
  std::uint64_t bytes = 0;
  for (const std::filesystem::path& folder : group_folders(root, "memory")) {
    for (const char* file : {"memory.max", "memory.high", "memory.limit_in_bytes"}) {
      lower_limit(bytes, number_in(folder / file));
    }
  }
  return bytes;
}

std::uint64_t control_group_cores(const std::filesystem::path& root) {
  std::uint64_t cores = 0;
  const auto lower_to_quota = [&](std::uint64_t quota, std::uint64_t period) {
    if (period > 0) lower_limit(cores, divide_up(quota, period));
  };
  for (const std::filesystem::path& folder : group_folders(root, "cpu")) {
    lower_to_quota(number_in(folder / "cpu.max"), number_in(folder / "cpu.max", 1));
    lower_to_quota(number_in(folder / "cpu.cfs_quota_us"), number_in(folder / "cpu.cfs_period_us"));
  }
  return cores;
}

}  // namespace sapwood
