// Sorting the keys of a bucket.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace sapwood {

/// Sorts keys that all differ. Two cases are common enough to test for: the keys of exact copies
/// are in order already, and those of a tandem repeat are in order or in its reverse.
void sort_unless_sorted(std::span<std::uint64_t> keys);

/// The same for keys whose top bits are packed bases, and so tell most of them apart. A radix sort
/// orders them by those, and what it leaves out of order is mended. `spare` is scratch space.
void sort_by_top_bits(std::span<std::uint64_t> keys, std::vector<std::uint64_t>& spare);

}  // namespace sapwood
