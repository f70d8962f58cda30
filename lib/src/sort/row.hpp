// A row: what the suffix array, the LCP array and the BWT say about one suffix.
#pragma once

#include "text/letter_view.hpp"

namespace sapwood {

inline constexpr std::uint64_t position_mask = (std::uint64_t{1} << position_bits) - 1;

/// Where a suffix starts, and its BWT symbol: the symbol just before it in the text.
class Suffix {
 public:
  Suffix() = default;
  Suffix(Position position, Symbol bwt_symbol)
      : bits_(position.value | std::uint64_t{bwt_symbol} << position_bits) {}

  Position position() const { return Position(bits_ & position_mask); }
  Symbol bwt_symbol() const { return static_cast<Symbol>(bits_ >> position_bits); }

  friend bool operator==(Suffix, Suffix) = default;

 private:
  std::uint64_t bits_ = 0;
};

/// How a suffix parts from the one before it in suffix order.
class Fork {
 public:
  Fork() = default;
  Fork(Length lcp, Symbol branch, bool previous_ends)
      : bits_(lcp | std::uint64_t{branch} << position_bits |
              static_cast<std::uint64_t>(previous_ends) << 63) {}

  /// The number of letters that the two share.
  Length lcp() const { return bits_ & position_mask; }
  /// This suffix's letter after those. With none, the two suffixes are equal.
  Symbol branch() const { return static_cast<Symbol>(bits_ << 1 >> (position_bits + 1)); }
  /// Whether the suffix before has no letter after those.
  bool previous_ends() const { return bits_ >> 63 != 0; }

  /// The fork between the same suffixes with `letters` equal ones in front.
  Fork after(Length letters) const { return Fork(bits_ + letters); }

  /// Given this fork from a to b and the `next` from b to c, that from a to c. Without a branch.
  Fork then(Fork next) const {
    constexpr std::uint64_t ends_bit = std::uint64_t{1} << 63;
    const std::uint64_t last_least = next.lcp() <= lcp() ? next.bits_ : bits_;
    const std::uint64_t first_least = next.lcp() < lcp() ? next.bits_ : bits_;
    return Fork((last_least & ~ends_bit) | (first_least & ends_bit));
  }
  /// What changes nothing in then().
  static Fork none() { return Fork(position_mask); }
  Fork none_if(bool reset) const { return Fork(bits_ | (position_mask & -std::uint64_t{reset})); }

  friend bool operator==(Fork, Fork) = default;

 private:
  explicit Fork(std::uint64_t bits) : bits_(bits) {}

  std::uint64_t bits_ = 0;
};

/// One line of the suffix array and the LCP array. The first row forks from the empty string.
struct Row {
  Suffix suffix;
  Fork fork;

  Position position() const { return suffix.position(); }
  Length lcp() const { return fork.lcp(); }

  friend bool operator==(Row, Row) = default;
};

/// The text's first position is a sentinel, so the suffix there is empty.
inline constexpr Position empty_suffix;

/// The fork between two suffixes that are known to share exactly `lcp` letters.
inline Fork fork_at(const LetterView& letters, Position previous, Position current, Length lcp) {
  return {lcp, letters.symbol(current + lcp), letters.is_sentinel(previous + lcp)};
}

}  // namespace sapwood
