// The prefix-free parse of a text (Boucher et al. 2019), sorted and ready to give its rows.
#pragma once

#include <optional>

#include "phrases/anchor_rows.hpp"
#include "phrases/dictionary.hpp"

namespace sapwood {

/// Where a position of the dictionary occurs in the text. Most of those of diverged copies occur
/// once, and then this holds all that there is to know.
struct PhrasePlaces {
  static constexpr std::uint64_t once = std::uint64_t{1} << 63;

  /// The distance from the position to its entry's anchor.
  std::uint32_t to_anchor = 0;
  /// Where the entry's list begins, or if it occurs once, its anchor's rank.
  PhraseNumber first = 0;
  /// How often it occurs, or `once` and its anchor in the text. Bits 48 to 62 are the user's.
  std::uint64_t count_or_anchor = 0;

  bool is_once() const { return (count_or_anchor & once) != 0; }
  Length count() const { return is_once() ? 1 : count_or_anchor & position_mask; }
  Position only_anchor() const { return Position(count_or_anchor & position_mask); }
};

/// A text as a dictionary of phrases, and for each the places at which it occurs.
///
/// Two suffixes of the text are in the order of the suffixes of their phrases. Where those are
/// equal, they are in the order of the phrases' anchors. So the long matches between copies are
/// followed once for each phrase, and not once for each letter.
struct PrefixFreeParse {
  /// Nothing if it would take more than `most_bytes` to make it and to sort by it.
  static std::optional<PrefixFreeParse> of(const Letters& letters, unsigned gap,
                                           const SortOptions& options, std::uint64_t most_bytes);

  /// The least memory that it takes to make a parse of these sizes, and to sort by it.
  static std::uint64_t bytes_for(Length phrases, const DictionarySize& dictionary,
                                 unsigned letter_bits, const SortOptions& options);

  /// The most phrases that can be numbered.
  static constexpr Length most_phrases = (Length{1} << 31) - 2;

  /// The ranks of the anchors of `places`, ascending. They may lie in `places`.
  std::span<const PhraseNumber> ranks_of(const PhrasePlaces& places) const {
    return {places.is_once() ? &places.first : lists.data() + places.first, places.count()};
  }

  Length window = 0;
  Dictionary dictionary;
  AnchorRows anchors;
  /// For each entry in turn, the ranks of the anchors of its occurrences, ascending.
  Buffer<PhraseNumber> lists;
  /// For each of the dictionary's cells, the occurrences of its first position. So one cache miss
  /// tells those of any suffix.
  Buffer<PhrasePlaces> cells;
};

}  // namespace sapwood
