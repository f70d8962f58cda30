// SA-IS, for strings of names.
#pragma once

#include <cstdint>
#include <span>

namespace sapwood {

/// Writes the suffix array of `text`, whose values lie below `alphabet_size`, to `order`, which is
/// as long as the text and shorter than 2^32 - 1. A prefix sorts before its extensions.
///
/// This is Nong, Zhang and Chan's SA-IS. It refines Ko and Aluru's induced sorting by recursing on
/// the leftmost S-type (LMS) suffixes only. O(n + alphabet_size) time. Beside its arguments it
/// takes 8 bytes for each value of the alphabet, and at most 8 for each letter. Both arguments are
/// used at random, so it is faster if they lie in Buffers, which have huge pages.
void induced_sort(std::span<const std::uint32_t> text, std::uint32_t alphabet_size,
                  std::span<std::uint32_t> order);

}  // namespace sapwood
