// Reads the memory limits of the system, of Slurm and of ulimit, and the process's resident size.

#include "sapwood/base/memory_limit.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>

#include "job/control_groups.hpp"

namespace sapwood {
namespace {

std::uint64_t system_pages(std::uint64_t count) {
  return count * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

// 0 stands for no limit.
void lower_to(MemoryLimit& limit, std::uint64_t bytes, const char* origin) {
  if (bytes > 0 && bytes < limit.bytes) limit = {bytes, origin};
}

std::uint64_t number_in_environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? 0 : std::strtoull(value, nullptr, 10);
}

// Slurm counts mebibytes, unless a unit follows the number.
std::uint64_t slurm_size(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr) return 0;
  char* unit = nullptr;
  const double amount = std::strtod(value, &unit);
  const std::size_t place = std::string_view("KkMmGgTt").find(*unit);
  const int power = place == std::string_view::npos ? 2 : static_cast<int>(place / 2 + 1);
  const double bytes = std::ldexp(amount, 10 * power);
  return bytes > 0 && bytes < 0x1p63 ? static_cast<std::uint64_t>(bytes) : 0;
}

std::uint64_t slurm_allocation() {
  const std::uint64_t per_node = slurm_size("SLURM_MEM_PER_NODE");
  if (per_node > 0) return per_node;
  return slurm_size("SLURM_MEM_PER_CPU") * number_in_environment("SLURM_CPUS_ON_NODE");
}

}  // namespace

MemoryLimit system_memory_limit(const std::filesystem::path& root) {
  MemoryLimit limit{system_pages(static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES))),
                    "this machine"};
  lower_to(limit, control_group_memory(root), "its container or control group");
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
