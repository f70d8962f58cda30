#include "sapwood/base/memory_limit.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

namespace sapwood {
namespace {

std::uint64_t system_pages(std::uint64_t count) {
  return count * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

// 0 stands for no limit.
void lower_to(MemoryLimit& limit, std::uint64_t bytes, const char* origin) {
  if (bytes > 0 && bytes < limit.bytes) limit = {bytes, origin};
}

// Each line of /proc/self/cgroup is NUMBER:CONTROLLERS:PATH, and version 2 names no controllers.
void lower_to_control_groups(MemoryLimit& limit, const std::filesystem::path& root) {
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    if (!controllers.empty() && controllers != "memory") continue;
    std::filesystem::path folder = root / "sys/fs/cgroup" / controllers;
    const auto lower_to_folder = [&] {
      std::uint64_t bytes = 0;
      std::ifstream(folder / (controllers.empty() ? "memory.max" : "memory.limit_in_bytes")) >>
          bytes;
      lower_to(limit, bytes, "its container or control group");
    };
    lower_to_folder();
    for (const auto& part : std::filesystem::path(group).relative_path()) {
      folder /= part;
      lower_to_folder();
    }
  }
}

std::uint64_t number_in_environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? 0 : std::strtoull(value, nullptr, 10);
}

std::uint64_t slurm_allocation() {
  const std::uint64_t per_node = number_in_environment("SLURM_MEM_PER_NODE");
  const std::uint64_t for_cpus =
      number_in_environment("SLURM_MEM_PER_CPU") * number_in_environment("SLURM_CPUS_ON_NODE");
  return (per_node > 0 ? per_node : for_cpus) << 20;
}

}  // namespace

MemoryLimit system_memory_limit(const std::filesystem::path& root) {
  MemoryLimit limit{system_pages(static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES))),
                    "this machine"};
  lower_to_control_groups(limit, root);
  lower_to(limit, slurm_allocation(), "its Slurm job");
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit bounds{};
    if (getrlimit(resource, &bounds) == 0) lower_to(limit, bounds.rlim_cur, "ulimit");
  }
  // The system needs some too, and kills a process that reaches the very limit.
  limit.bytes -= limit.bytes / 20;
  return limit;
}

MemoryUse memory_use() {
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  std::uint64_t of_files = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident >> of_files;
  return {system_pages(resident - std::min(resident, of_files)), system_pages(of_files)};
}

}  // namespace sapwood
