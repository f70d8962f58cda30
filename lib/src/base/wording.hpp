// Numbers, sizes and durations, worded for people to read.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sapwood {

/// 1234567 as "1,234,567".
std::string with_commas(std::uint64_t number);
/// "1 record", "1,200 records", "2 matches".
std::string counted(std::uint64_t number, std::string_view noun);
/// "12 MiB", "1.5 GiB".
std::string as_memory_size(std::uint64_t bytes);
/// "8 s", "3 min 20 s", "2 h 5 min".
std::string as_duration(double seconds);

}  // namespace sapwood
