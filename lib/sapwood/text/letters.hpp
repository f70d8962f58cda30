#pragma once

#include <string>

#include "sapwood/base/column.hpp"
#include "sapwood/text/letter_view.hpp"

namespace sapwood {

/// Packed letters and their stops: 3 bits a position for DNA, 9 otherwise. See LetterView.
struct Letters {
  Alphabet alphabet = Alphabet::dna;
  /// Positions, stops included.
  Length size = 0;
  Column<std::uint64_t> words;
  Column<std::uint64_t> stops;
  Column<std::uint64_t> next_stops;

  /// Column sizes for `size` positions. They leave room for windows that start near the end.
  static Length word_count(Alphabet alphabet, Length size);
  static Length stop_word_count(Length size) { return size / 64 + 2; }
  static Length block_count(Length size) { return (size >> LetterView::block_bits) + 2; }

  /// Throws DamagedIndex unless the columns have those sizes. O(1).
  void expect_consistent() const;

  bool resident() const { return words.resident() && stops.resident() && next_stops.resident(); }

  std::uint64_t bytes_to_load() const {
    return words.bytes_to_load() + stops.bytes_to_load() + next_stops.bytes_to_load();
  }

  /// All letters. The first call on stored letters reads them all.
  LetterView view() const;

  /// A view that is good for `count` letters from `first` on, forwards only. Reads O(count / B)
  /// pages. Throws DamagedIndex if `first` lies outside the text.
  LetterView view(Position first, Length count) const;
  /// Reads O(1) pages. Throws DamagedIndex if `at` lies outside the text.
  Symbol symbol(Position at) const { return view(at, 1).symbol(at); }
  /// See LetterView::spell(). Reads O(count / B) pages. Throws DamagedIndex.
  std::string spell(Position first, Length count) const;
};

}  // namespace sapwood
