#pragma once

#include <cstdint>
#include <span>

namespace sapwood {

/// Writes the suffix array of `text`, whose values lie below `alphabet_size`, to `order`, which is
/// as long as the text and shorter than 2^32 - 1. A prefix sorts before its extensions.
///
/// Ko and Aluru's induced sorting, with Nong, Zhang and Chan's refinement of recursing on the
/// leftmost S-type suffixes only. O(n + alphabet_size) time.
void induced_sort(std::span<const std::uint32_t> text, std::uint32_t alphabet_size,
                  std::span<std::uint32_t> order);

}  // namespace sapwood
