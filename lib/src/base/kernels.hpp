// Inner loops, compiled for every vector width. The widest that the processor has is chosen at run
// time.
#pragma once

#include <array>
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

/// Sorts ascending, by Highway's vectorised quicksort.
void sort_keys(std::span<std::uint64_t> keys);

/// Sorts keys that all differ. Much faster than sort_keys() on a few.
void sort_distinct(std::span<std::uint64_t> keys);

/// A few strings of bits that lie in some words, to be sorted by their first `look` bits.
struct FewStrings {
  static constexpr std::size_t most = 8;
  static constexpr std::uint32_t look = 512;

  std::size_t count = 0;
  /// Where each starts. The `look` bits from there on, and one word more, must be readable.
  std::array<std::uint64_t, most> starts;
  /// At most `look`.
  std::array<std::uint32_t, most> lengths;

  /// The result: the strings in order, prefixes first and equal ones as given, and how many bits
  /// each in that order shares with the one before.
  std::array<std::uint32_t, most> order;
  std::array<std::uint32_t, most> shared;
};

/// Fills in `order` and `shared`, by comparing all pairs of strings.
void sort_few(const std::uint64_t* words, FewStrings& strings);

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
