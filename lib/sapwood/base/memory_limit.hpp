#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace sapwood {

/// The most memory that a process may fill. Mapped files do not count: the system can drop them.
struct MemoryLimit {
  std::uint64_t bytes = 0;
  /// What sets it, such as "this machine".
  std::string origin;
};

/// A little below the least of the machine's memory, the limits of the process and its control
/// groups, and its Slurm allocation. Tests give another `root` than that of the file system.
MemoryLimit system_memory_limit(const std::filesystem::path& root = "/");

/// What this process has filled now, or 0 if the system does not tell.
std::uint64_t memory_in_use();

}  // namespace sapwood
