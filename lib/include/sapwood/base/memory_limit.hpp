// How much memory the system lets this process have, and how much it has now.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace sapwood {

/// The most memory that a process may fill.
struct MemoryLimit {
  std::uint64_t bytes = 0;
  /// What sets it, such as "this machine".
  std::string origin;
};

/// A little below the least of the machine's memory, the limits of the process and its control
/// groups, and its Slurm allocation. Tests give another `root` than that of the file system.
MemoryLimit system_memory_limit(const std::filesystem::path& root = "/");

/// The resident size of this process, or zeros if the system does not tell.
struct MemoryUse {
  std::uint64_t filled = 0;
  std::uint64_t of_files = 0;
};
MemoryUse memory_use();

}  // namespace sapwood
