// Reading and comparing packed letters, a word at a time.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

#include "base/kernels.hpp"
#include "sapwood/base/types.hpp"
#include "sapwood/text/alphabet.hpp"

namespace sapwood {

/// Borrowed, unchecked access to packed letters, for inner loops.
///
/// Letters are packed highest bits first, so that words compare as strings do. A *sentinel* is a
/// position that matches nothing: a wildcard, or the gap around each record. The first and the last
/// position are sentinels, and a *segment* is all the letters between one and the next.
///
/// Beside a bit for each position there is a table of the next sentinel from every 4,096th on,
/// which stays in the cache and answers for most of a genome.
class LetterView {
 public:
  static constexpr unsigned block_bits = 12;

  LetterView() = default;
  LetterView(const std::uint64_t* words, const std::uint64_t* sentinels,
             const std::uint64_t* next_sentinels, Length size, unsigned letter_bits)
      : words_(words),
        sentinels_(sentinels),
        next_sentinels_(next_sentinels),
        size_(size),
        shift_(static_cast<unsigned>(std::countr_zero(letter_bits))) {}

  /// A copy in which the compiler knows the width of a letter, which must be `bits`.
  template <unsigned bits>
  LetterView with_width() const {
    return {words_, sentinels_, next_sentinels_, size_, bits};
  }

  Length size() const { return size_; }
  unsigned letter_bits() const { return 1U << shift_; }
  unsigned letters_per_word() const { return 64U >> shift_; }
  /// How many whole letters there are in `bits`.
  unsigned letters_in(unsigned bits) const { return bits >> shift_; }

  /// The bits of a word's first `count` letters, which must be fewer than it holds.
  std::uint64_t first_letters(Length count) const {
    return ~(~std::uint64_t{0} >> (count << shift_));
  }

  /// A word of letters from `at` on, sentinels or not.
  std::uint64_t window(Position at) const {
    const std::uint64_t bit = at.value << shift_;
    return kernels::shifted_word(words_ + bit / 64, bit % 64);
  }

  /// Meaningless at a sentinel.
  Code code(Position at) const {
    const std::uint64_t bit = at.value << shift_;
    return static_cast<Code>(words_[bit / 64] << bit % 64 >> (64 - letter_bits()));
  }

  /// Writes out the letters from `first` on, in upper case unless they are text. Blind to
  /// sentinels.
  void spell(Position first, std::span<char> out) const;

  /// A quick test: true only if no sentinel is among `count` positions, but not always then.
  bool surely_letters(Position first, Length count) const {
    return next_sentinels_[first.value >> block_bits] >= first.value + count;
  }

  bool is_sentinel(Position at) const {
    return !surely_letters(at, 1) && (sentinels_[at.value / 64] >> at.value % 64 & 1) != 0;
  }

  Symbol symbol(Position at) const { return is_sentinel(at) ? no_letter : symbol_of(code(at)); }

  /// The number of letters from `at` to the next sentinel, but at most `limit`. O(1).
  Length sentinel_distance(Position at, Length limit = ~Length{0}) const {
    std::uint64_t sentinel = next_sentinels_[at.value >> block_bits];
    if (sentinel < at.value) sentinel = search_sentinel(at, limit);
    // The bound on size keeps a damaged table from leading anyone out of the text.
    return std::min({sentinel - at.value, limit, size_ - 1 - at.value});
  }

  /// A bit for each of the 64 positions from `at` on, lowest first, which is set at a sentinel.
  std::uint64_t sentinel_bits(Position at) const {
    const std::uint64_t* words = sentinels_ + at.value / 64;
    return words[0] >> at.value % 64 | words[1] << 1 << (63 - at.value % 64);
  }

  /// The number of letters between `at` and the sentinel before it, but at most `limit`. O(limit /
  /// 64).
  Length sentinel_distance_before(Position at, Length limit) const;

  /// The first position from `at` on that holds a letter, or size().
  Position skip_sentinels(Position at) const;

  void prefetch(Position at) const { sapwood::prefetch(word_at(at)); }
  /// Also prefetches what sentinel_distance() will read, which among short records is a cache miss
  /// of its own.
  void prefetch_with_sentinel(Position at) const {
    prefetch(at);
    const bool tabled = next_sentinels_[at.value >> block_bits] >= at.value;
    sapwood::prefetch(sentinels_ + (tabled ? 0 : at.value / 64));
  }
  const std::uint64_t* word_at(Position at) const { return words_ + (at.value << shift_) / 64; }
  kernels::PackedSpan packed(Position first, Length count) const {
    return {words_, first.value, count, letter_bits()};
  }

 private:
  std::uint64_t search_sentinel(Position at, Length limit) const;

  const std::uint64_t* words_ = nullptr;
  const std::uint64_t* sentinels_ = nullptr;
  const std::uint64_t* next_sentinels_ = nullptr;
  Length size_ = 0;
  unsigned shift_ = 1;
};

/// The reverse complement of 32 packed bases. A base's complement is its code inverted, and the
/// order is reversed by swapping bytes, then nibbles, then pairs of bits.
inline std::uint64_t reverse_complement_word(std::uint64_t bases) {
  constexpr std::uint64_t low_nibbles = 0x0F0F0F0F0F0F0F0F;
  constexpr std::uint64_t low_pairs = 0x3333333333333333;
  bases = __builtin_bswap64(~bases);
  bases = (bases & low_nibbles) << 4 | (bases >> 4 & low_nibbles);
  return (bases & low_pairs) << 2 | (bases >> 2 & low_pairs);
}

/// A suffix, or a pattern's first letter.
struct LetterCursor {
  const LetterView* letters = nullptr;
  Position at;

  LetterCursor operator+(Length count) const { return {letters, at + count}; }
  std::uint64_t window() const { return letters->window(at); }
  Code operator[](Length offset) const { return letters->code(at + offset); }
};

namespace detail {
Length common_prefix_past_one_word(LetterCursor left, LetterCursor right, Length limit);
}

/// How many letters are equal from both cursors on, up to `limit`. Blind to sentinels: the caller
/// bounds `limit` by sentinel_distance(). O(result / letters per word).
inline Length common_prefix(LetterCursor left, LetterCursor right, Length limit) {
  const std::uint64_t differs = left.window() ^ right.window();
  const Length equal = left.letters->letters_in(static_cast<unsigned>(std::countl_zero(differs)));
  if (differs != 0 || limit <= equal) return std::min(equal, limit);
  return detail::common_prefix_past_one_word(left, right, limit);
}

/// How many letters are equal just before both cursors, up to `limit` and to the nearest sentinel.
/// O(result / letters per word).
Length common_suffix(LetterCursor left, LetterCursor right, Length limit);

}  // namespace sapwood
