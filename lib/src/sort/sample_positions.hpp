// Which positions a SuffixSample holds.
#pragma once

#include <vector>

#include "text/letter_view.hpp"

namespace sapwood {

/// Picks positions by the letters that follow them alone, so that copies of a string have the same
/// picks: a string synchronizing set (Kempa and Kociumaka).
///
/// Each word of letters has a hash, unless it repeats within half its length. A position is picked
/// if the least hash of the spacing + 1 words from it on is that of the first or the last. So any
/// `spacing` positions have a pick, except within a tandem repeat of such a short period, which has
/// one before its end. The last pick before a sentinel is the position whose window() ends in it.
class SamplingRule {
 public:
  /// `spacing` is at least 4. About 2 in `spacing` positions are picked.
  SamplingRule(const LetterView& letters, Length spacing);

  Length spacing() const { return spacing_; }
  /// The symbols that decide whether a position is picked.
  Length window() const { return spacing_ + word_length_; }

  /// Returns the number of picks, and lists them in text order unless they are more than `most`.
  /// O(letters), in parallel.
  Length pick_all(Length most, std::vector<Position>& all) const;

 private:
  std::uint32_t hash_at(Position at) const;
  void pick(Position begin, Position end, std::vector<Position>& picks) const;

  LetterView letters_;
  Length spacing_;
  unsigned word_length_;
};

}  // namespace sapwood
