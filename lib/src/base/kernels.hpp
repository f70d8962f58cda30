// Inner loops, compiled for every vector width. The widest that the processor has is chosen at run
// time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "base/bytes.hpp"

namespace sapwood::kernels {

/// The 64 bits that start `shift` bits into words[0], highest bit first.
inline std::uint64_t shifted_word(const std::uint64_t* words, unsigned shift) {
  return words[0] << shift | words[1] >> 1 >> (63 - shift);
}

/// The vector loop of count_equal_words(). Its dispatch is not worth it for a few words.
std::size_t count_many_equal_words(const std::uint64_t* aligned, const std::uint64_t* other,
                                   unsigned shift, std::size_t count);

/// The first i below `count` at which aligned[i] differs from shifted_word(other + i, shift), or
/// `count` if there is none.
inline std::size_t count_equal_words(const std::uint64_t* aligned, const std::uint64_t* other,
                                     unsigned shift, std::size_t count) {
  constexpr std::size_t widest_vector = 8;
  if (count >= widest_vector) return count_many_equal_words(aligned, other, shift, count);
  std::size_t done = 0;
  while (done < count && aligned[done] == shifted_word(other + done, shift)) ++done;
  return done;
}

/// Letters [first, first + count) of some words, `bits` each.
struct PackedSpan {
  const std::uint64_t* words = nullptr;
  std::uint64_t first = 0;
  std::size_t count = 0;
  unsigned bits = 0;
};

/// The numbers of `bits` bits from `least` to `most`.
struct PrefixRange {
  unsigned bits = 0;
  std::size_t least = 0;
  std::size_t most = 0;
};

inline constexpr unsigned most_prefix_bits = 16;
inline constexpr std::size_t spare_offsets = 16;

/// Lists the offsets of the letters at which the bits make a number in `range`, and returns how
/// many there are. `offsets` needs room for `spare_offsets` more than there are letters.
std::size_t find_prefixes(const PackedSpan& letters, const PrefixRange& range,
                          std::uint32_t* offsets);
/// The same among the offsets whose bit is set in `among`, which has a word to spare at its end.
std::size_t find_prefixes(const PackedSpan& letters, const PrefixRange& range,
                          const std::uint64_t* among, std::uint32_t* offsets);

/// The same for the letters at which a hash of the next `bits` bits is one of a share of 1 in
/// `one_in`, which is at least 2.
std::size_t find_by_hash(const PackedSpan& letters, unsigned bits, std::uint32_t one_in,
                         std::uint32_t* offsets);

/// Sorts ascending, by Highway's vectorised quicksort.
void sort_keys(std::span<std::uint64_t> keys);

/// Sorts keys that all differ. Much faster than sort_keys() on a few.
void sort_distinct(std::span<std::uint64_t> keys);

/// A *look* is this many words of bits, from any bit on.
inline constexpr unsigned look_words = 4;

/// Replaces each of `starts` by the number of bits that the look from that bit on shares with that
/// from the bit `pivot` on, but by at most all but one. Each look and a word more must be readable.
void compare_looks(const std::uint64_t* words, std::uint64_t pivot,
                   std::span<std::uint64_t> starts);

/// A bit for each of up to 128 bytes.
__extension__ using ByteMask = unsigned __int128;
inline constexpr std::size_t byte_mask_size = 128;

/// Bit i tells whether (bytes[i] & keep) == value. Looks at `count` bytes, rounded up to 64 or
/// 128, so higher bits may be set too.
ByteMask equal_bytes(const Byte* bytes, std::size_t count, Byte keep, Byte value);

/// A morphological opening: replaces each value by the greatest minimum of the windows of `width`
/// values that contain it. Only values with width - 1 others on both sides come out right.
void open_by_window(std::span<Byte> values, std::size_t width);

}  // namespace sapwood::kernels
