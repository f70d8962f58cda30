// A suffix as the sorter holds it before it is sorted, in 16 bytes.
#pragma once

#include "sort/row.hpp"

namespace sapwood {

/// While a suffix is being sorted, the spare bits beside its BWT symbol note its length, up to a
/// limit. Among short records, looking that up would be a cache miss of its own.
class LengthNote {
 public:
  explicit constexpr LengthNote(unsigned letter_bits) : shift_(letter_bits + 1) {}

  constexpr Length limit() const { return std::min(1023U, 0xFFFFU >> shift_); }

  Suffix noted(Position at, Symbol bwt_symbol, Length length) const {
    return {at, static_cast<Symbol>(bwt_symbol | std::min(length, limit()) << shift_)};
  }
  Length length(Suffix noted) const { return noted.bwt_symbol() >> shift_; }
  Symbol bwt_symbol(Suffix noted) const {
    return static_cast<Symbol>(noted.bwt_symbol() & ((1U << shift_) - 1));
  }
  Suffix plain(Suffix noted) const { return {noted.position(), bwt_symbol(noted)}; }

 private:
  unsigned shift_;
};

/// A suffix with a copy of its next letters. The copy is made while the text is read in order,
/// and spares the sort a cache miss for each suffix.
struct ListedSuffix {
  static constexpr unsigned length_bits = 6;
  static constexpr std::uint64_t length_mask = (1U << length_bits) - 1;

  ListedSuffix() = default;

  /// The suffix `which`, from `depth` letters in, of which the next `skip` are left out.
  ListedSuffix(const LetterView& letters, Suffix which, Length depth, unsigned skip)
      : suffix(which),
        head(letters.sentinel_distance(which.position() + depth, reach(letters, skip))) {
    head |= letters.window(which.position() + depth + skip) &
            letters.first_letters(head - std::min<Length>(head, skip));
  }

  /// `word` follows the skipped letters, and is padded if `length` is less than reach().
  static ListedSuffix of_letters(Suffix which, std::uint64_t word, Length length) {
    return {which, word & ~length_mask, length};
  }

  /// The letters that a head accounts for, the skipped ones included.
  static unsigned reach(const LetterView& letters, unsigned skip) {
    return skip + letters.letters_in(64 - length_bits);
  }

  /// Until it is sorted, a listed suffix is kept in the place of a row.
  static ListedSuffix kept_in(Row place) { return std::bit_cast<ListedSuffix>(place); }
  Row to_keep() const { return std::bit_cast<Row>(*this); }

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
