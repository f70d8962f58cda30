// The dictionary of a prefix-free parse: its distinct phrases, as a text of their own.
#pragma once

#include <vector>

#include "phrases/phrase_cuts.hpp"
#include "sapwood/text/letters.hpp"
#include "sapwood/tuning.hpp"
#include "sort/suffix_set.hpp"

namespace sapwood {

/// How large a Dictionary is.
struct DictionarySize {
  Length entries = 0;
  Length positions = 0;
  /// Those that its entries own.
  Length suffixes = 0;
  /// The letters of the longest entry, which must be fewer than 2^31.
  Length longest = 0;

  /// The memory that its letters and bits take.
  std::uint64_t bytes(unsigned letter_bits) const;
};

/// The distinct phrases, or *entries*, each as a segment. A suffix that an entry owns ends with a
/// trigger's window or at a sentinel of the text, and holds no other trigger but at its start. So
/// it is a prefix of no other, unless the text's suffix ends with it. That is why the order of
/// these short suffixes is the order of the text's, wherever they differ.
class Dictionary {
 public:
  /// The size of the part that each task of phrases_per_task fills, added up from the start. So the
  /// last is the size of the whole.
  static std::vector<DictionarySize> lay_out(const PhraseCuts& cuts,
                                             std::span<const PhraseNumber> originals);

  /// Replaces each of `phrases`, from PhraseCuts::find_originals(), by the number of its entry.
  Dictionary(const PhraseCuts& cuts, Alphabet alphabet, std::span<const DictionarySize> layout,
             std::span<PhraseNumber> phrases);

  Length size() const { return size_; }
  const Letters& letters() const { return letters_; }
  SuffixSet suffixes() const { return {owned_.data(), owned_count_}; }

  /// Entries lie so far apart that each *cell* of this many positions has suffixes of one at most.
  static constexpr Length cell_size = 32;

  /// The entry of a cell, and the distance from the cell's first position to that entry's anchor.
  struct Cell {
    PhraseNumber entry = 0;
    std::uint32_t to_anchor = 0;
  };
  /// After this, rank_entries() cannot be called.
  Buffer<Cell> take_cells() { return std::move(cells_); }

  /// For each entry that begins at a trigger, the number of such entries that are less.
  Buffer<PhraseNumber> rank_entries(const SortOptions& options) const;

 private:
  Letters letters_;
  Buffer<std::uint64_t> owned_;
  Length owned_count_;
  Length size_;
  Buffer<Cell> cells_;
};

}  // namespace sapwood
