// The second step of the suffix sort: orders one bucket, and finds its LCPs.
#pragma once

#include <span>
#include <vector>

#include "sapwood/base/buffer.hpp"
#include "sort/lce.hpp"
#include "sort/listed_suffix.hpp"

namespace sapwood {

/// How many letters a suffix shares with a pivot, and the symbols that follow in each.
struct Parting {
  Length shared = 0;
  Symbol own = no_letter;
  Symbol pivot = no_letter;
};

/// Sorts a group of suffixes that fits in the cache, and finds their forks on the way. It keeps its
/// scratch space between calls; use one per thread.
///
/// Suffixes are sorted by their *head*, a word of packed letters, which settles most of them. Those
/// with equal heads are a *tie*. Its suffixes are compared with one of their number, the pivot:
/// where and to which side each leaves it orders them. Once there is a SuffixSample, its ranks
/// settle a long tie in one step. So the cost does not grow with the length of repeats.
class GroupSorter {
 public:
  static constexpr unsigned most_index_bits = 26;

  /// See SortOptions::only_repeats_of.
  void keep_only_repeats_of(Length length) { least_repeat_ = length; }

  /// Sorts in place. `rows` keep listed suffixes with LengthNotes, at most 2^most_index_bits, of
  /// which equal heads are in text order. The heads skip `prefix_length` letters, which are the
  /// same for all when padded with code 0. Returns how many rows it has filled, which is all unless
  /// only repeats are kept. The first row's fork is left to the caller. The least and the greatest
  /// suffix are never left out.
  std::size_t sort(const Lce& lce, std::span<Row> rows, unsigned prefix_length);

 private:
  // Rows that share `depth` letters and are not yet in order. They are still in text order.
  struct Tie {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    Length depth = 0;
  };
  struct KeyLayout;
  struct PivotKeys;
  class TieWriter;

  static constexpr std::size_t rows_ahead = 16;
  static unsigned index_bits_for(std::uint32_t count) {
    return static_cast<unsigned>(std::bit_width(count - 1));
  }

  template <class Describe>
  KeyLayout sort_heads(std::uint32_t count, unsigned skip, const Describe& describe);
  void sort_by_next_word(Tie tie);
  std::uint32_t keep_repeats(std::uint32_t count, KeyLayout layout);
  void emit_by_heads(Tie tie, KeyLayout layout);
  template <unsigned letter_bits, bool all_full>
  void emit_keys(Tie tie, KeyLayout layout);
  void note_ties(std::span<const std::uint64_t> tied, Tie within);

  // These are in group_ties.cpp.
  void resolve_ties();
  void order_ties_by_count();
  template <unsigned letter_bits>
  void resolve_round();
  template <unsigned letter_bits>
  void resolve(Tie tie);
  void resolve_far(Tie tie);
  bool next_word_splits(Tie tie) const;
  bool sort_tandem_repeat(Tie tie);
  bool sort_by_sample(Tie tie, const SuffixSample& sample);
  void sort_pair(Tie tie, const Parting& parting);
  template <unsigned letter_bits>
  void sort_by_near_pivot(Tie tie);
  void sort_by_far_pivot(Tie tie, Length reach);
  void emit_by_pivot(Tie tie, const PivotKeys& layout);

  Length least_repeat_ = 0;
  const Lce* lce_ = nullptr;
  LetterView letters_;
  Length deep_pivot_rows_ = 0;
  std::span<Row> rows_;
  std::vector<std::uint64_t> keys_;
  std::vector<std::uint64_t> spare_;
  std::vector<Suffix> unsorted_;
  Buffer<Tie> ties_;
  Buffer<Tie> next_ties_;
};

}  // namespace sapwood
