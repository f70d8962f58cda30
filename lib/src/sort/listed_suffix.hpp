// A suffix as the sorter holds it before it is sorted, in 16 bytes.
#pragma once

#include "sort/row.hpp"

namespace sapwood {

/// A suffix with a copy of its next letters. The copy is made while the text is read in order,
/// and spares the sort a cache miss for each suffix.
struct ListedSuffix {
  static constexpr unsigned length_bits = 6;
  static constexpr std::uint64_t length_mask = (1U << length_bits) - 1;

  ListedSuffix() = default;

  /// The suffix `which`, from `depth` letters in, of which the next `skip` are left out.
  ListedSuffix(const LetterView& letters, Suffix which, Length depth, unsigned skip)
      : ListedSuffix(letters, which, depth, skip,
                     letters.sentinel_distance(which.position() + depth, reach(letters, skip))) {}

  /// The same, if `length` is known: the suffix's letters from `depth` on, up to reach().
  ListedSuffix(const LetterView& letters, Suffix which, Length depth, unsigned skip, Length length)
      : ListedSuffix(which,
                     letters.window(which.position() + depth + skip) &
                         letters.first_letters(length - std::min<Length>(length, skip)),
                     length) {}

  /// A DNA suffix that has at least `reach` bases, which must be reach(). `bases` is the word that
  /// follows the skipped ones. Such a head is full, so its mask is a constant.
  static ListedSuffix of_inner_bases(Suffix which, std::uint64_t bases, Length reach) {
    return {which, bases & ~length_mask, reach};
  }

  /// The letters that a head accounts for, the skipped ones included.
  static unsigned reach(const LetterView& letters, unsigned skip) {
    return skip + letters.letters_in(64 - length_bits);
  }

  Position position() const { return suffix.position(); }
  Length length() const { return head & length_mask; }

  Suffix suffix;
  /// The letters, padded with code 0, and below them the length.
  std::uint64_t head = 0;

 private:
  // The lowest length_bits of `padded_letters` must be zero.
  ListedSuffix(Suffix which, std::uint64_t padded_letters, Length length)
      : suffix(which), head(padded_letters | length) {}
};

}  // namespace sapwood
