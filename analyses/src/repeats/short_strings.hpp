// Numbers for the shortest strings, so that a plain array can stand in for the top of the tree.
#pragma once

#include "text/letter_view.hpp"

namespace sapwood::detail {

/// Numbers the strings of up to 16 bits: the top of the suffix tree, whose subtrees are too large
/// and too few to be walked by a thread each. A table with an entry for each fits in the cache.
class ShortStrings {
 public:
  /// Tests lower `most_letters`, to leave more to the subtrees.
  ShortStrings(const LetterView& letters, Length most_letters)
      : letters_(letters), longest_(std::min<Length>(letters.letters_in(16), most_letters)) {}

  std::size_t count() const { return std::size_t{2} << longest_ * letters_.letter_bits(); }
  Length longest() const { return longest_; }
  /// The length of the longest short string at a position. Each of its prefixes is one too.
  Length lengths_at(Position at) const { return letters_.sentinel_distance(at, longest_); }

  /// A number below count() for the `length` letters from `at` on, with a leading 1 for the length.
  std::size_t number_of(Position at, Length length) const {
    return (letters_.window(at) >> 1 | std::uint64_t{1} << 63) >>
           (63 - length * letters_.letter_bits());
  }
  Length length_of(std::size_t number) const {
    return letters_.letters_in(static_cast<unsigned>(std::bit_width(number)) - 1);
  }

 private:
  LetterView letters_;
  Length longest_;
};

}  // namespace sapwood::detail
