// Which suffixes of a text are to be sorted.
#pragma once

#include "text/letter_view.hpp"

namespace sapwood {

/// Some of the suffixes of a text, or by default all. It borrows its bits.
struct SuffixSet {
  /// A bit for each position, which is not set at any sentinel.
  const std::uint64_t* bits = nullptr;
  Length count = 0;

  bool is_all() const { return bits == nullptr; }
  /// Their number, or a bound on it.
  Length most(const LetterView& letters) const { return is_all() ? letters.size() : count; }

  /// A bit for each of the 64 positions from `first` on, which is a multiple of 64 in the text.
  std::uint64_t word(const LetterView& letters, Position first) const {
    if (!is_all()) return bits[first.value / 64];
    const Length left = letters.size() - first.value;
    return ~letters.sentinel_bits(first) & ~std::uint64_t{0} >> (64 - std::min<Length>(left, 64));
  }

  bool contains(const LetterView& letters, Position at) const {
    return (word(letters, Position(at.value / 64 * 64)) >> at.value % 64 & 1) != 0;
  }
};

}  // namespace sapwood
