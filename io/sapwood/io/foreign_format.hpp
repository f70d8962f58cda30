#pragma once

#include <optional>
#include <string_view>

namespace sapwood::io {

/// If `start` begins a well-known kind of file that is neither FASTA nor FASTQ: what it is, and
/// what to do about it.
std::optional<std::string_view> describe_foreign_format(std::string_view start);

}  // namespace sapwood::io
