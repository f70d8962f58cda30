// The limits that Linux's control groups, of version 1 or 2, put on this process.
//
// Each is the least over its group and that group's ancestors, or 0 if there is none. Tests give
// another `root` than that of the file system.
#pragma once

#include <cstdint>
#include <filesystem>

namespace sapwood {

/// The bytes at which the process is killed, or is throttled.
std::uint64_t control_group_memory(const std::filesystem::path& root = "/");

/// The quota of processor time, in cores, rounded up.
std::uint64_t control_group_cores(const std::filesystem::path& root = "/");

}  // namespace sapwood
