// Checksums of reference records as in SAM's M5 tag: the MD5 of the letters in upper case, written
// in lower-case hexadecimal.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace sapwood::io::detail {

struct ReferenceRecord {
  std::uint64_t length = 0;
  /// Empty if the letters cannot be read.
  std::string checksum;
};

/// Whether `path` is FASTA that has a .fai, or can be given one.
bool is_indexable_fasta(const std::string& path);

/// Of each named record of an indexable FASTA file, or nothing if it has none such. Parallel.
std::vector<std::optional<ReferenceRecord>> measure_records(const std::string& fasta,
                                                            std::span<const std::string> names);

/// Whether the first file that HTSlib would find under `checksum`, in REF_CACHE or a REF_PATH of
/// local folders, has that checksum.
bool is_cached(const std::string& checksum);

}  // namespace sapwood::io::detail
