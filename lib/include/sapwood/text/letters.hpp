// The packed letters of a text, and the sentinels among them.
#pragma once

#include <string>

#include "sapwood/base/column.hpp"
#include "sapwood/text/alphabet.hpp"

namespace sapwood {

class LetterView;

/// Packed letters and their *sentinels*, the positions that match nothing: wildcards, and the gaps
/// around records. 3 bits a position for DNA, 9 otherwise. See LetterView.
struct Letters {
  Alphabet alphabet = Alphabet::dna;
  /// Positions, sentinels included.
  Length size = 0;
  Column<std::uint64_t> words;
  Column<std::uint64_t> sentinels;
  Column<std::uint64_t> next_sentinels;

  /// Column sizes for `size` positions. They leave room for windows that start near the end.
  static Length word_count(Alphabet alphabet, Length size);
  static Length sentinel_word_count(Length size) { return size / 64 + 2; }
  static Length block_count(Length size);

  /// Throws DamagedIndex unless the columns have those sizes. O(1).
  void expect_consistent() const;

  bool resident() const {
    return words.resident() && sentinels.resident() && next_sentinels.resident();
  }

  std::uint64_t bytes_to_load() const {
    return words.bytes_to_load() + sentinels.bytes_to_load() + next_sentinels.bytes_to_load();
  }

  /// All letters. The first call on stored letters reads them all.
  LetterView view() const;

  /// A view that is good for `count` letters from `first` on, forwards only. Reads O(count / B)
  /// pages. Throws DamagedIndex if `first` lies outside the text.
  LetterView view(Position first, Length count) const;
  /// Reads O(1) pages. Throws DamagedIndex if `at` lies outside the text.
  Symbol symbol(Position at) const;
  /// See LetterView::spell(). Reads O(count / B) pages. Throws DamagedIndex.
  std::string spell(Position first, Length count) const;
};

}  // namespace sapwood
