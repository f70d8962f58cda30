// The second step of the suffix sort: orders one bucket, and finds its LCPs.
#pragma once

#include <span>
#include <vector>

#include "sapwood/base/buffer.hpp"
#include "sort/listed_suffix.hpp"
#include "sort/match_memory.hpp"

namespace sapwood {

/// Sorts a group of suffixes that fits in the cache, and finds their forks on the way. It keeps its
/// scratch space between calls; use one per thread.
///
/// Suffixes are sorted by their *head*, a word of packed letters, which settles most of them. Those
/// with equal heads are a *tie*. A few that are still tied are compared all against all. More are
/// compared with one of their number, the pivot: where and to which side each leaves it orders
/// them. Once there is a SuffixSample, its ranks settle a long tie in one step. So the cost does
/// not grow with the length of repeats.
class GroupSorter {
 public:
  static constexpr unsigned most_index_bits = 26;

  /// See SortOptions::only_repeats_of.
  void keep_only_repeats_of(Length length) { least_repeat_ = length; }

  /// `suffixes` are in text order, and at most 2^most_index_bits. Their heads skip `prefix_length`
  /// letters, which are the same for all when padded with code 0. `rows` has room for as many.
  /// Returns how many rows it has filled, which is all unless only repeats are kept. The first
  /// row's fork is left to the caller. The least and the greatest suffix are never left out.
  std::size_t sort(const Lce& lce, std::span<const ListedSuffix> suffixes, unsigned prefix_length,
                   std::span<Row> rows);

 private:
  // Rows that share `depth` letters and are not yet in order. They are still in text order.
  struct Tie {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    Length depth = 0;
  };
  // How many letters a suffix shares with the pivot, and the symbols that follow in each.
  struct Parting {
    Length shared = 0;
    Symbol own = no_letter;
    Symbol pivot = no_letter;
  };
  struct KeyLayout;
  class TieWriter;

  void resolve(Tie tie);
  void sort_by_next_word(Tie tie);
  KeyLayout sort_heads(std::uint32_t count, const ListedSuffix* suffixes, unsigned skip);
  std::uint32_t keep_repeats(std::uint32_t count, const ListedSuffix* suffixes, KeyLayout layout);
  void emit_by_heads(Tie tie, const ListedSuffix* suffixes, KeyLayout layout);
  template <unsigned letter_bits>
  void emit_keys(Tie tie, const ListedSuffix* suffixes, KeyLayout layout);
  bool next_word_splits(Tie tie) const;
  bool sort_few(Tie tie);
  bool sort_tandem_repeat(Tie tie);
  bool sort_by_sample(Tie tie, const SuffixSample& sample);
  void sort_pair(Tie tie);
  void sort_by_pivot(Tie tie, Length reach);
  void emit_by_pivot(Tie tie, unsigned index_bits);
  Parting part(Position suffix, Position pivot, Length limit);

  Length least_repeat_ = 0;
  const Lce* lce_ = nullptr;
  LetterView letters_;
  MatchMemory matches_;
  Length deep_pivot_rows_ = 0;
  std::span<Row> rows_;
  std::vector<std::uint64_t> keys_;
  std::vector<ListedSuffix> unsorted_;
  std::vector<Parting> partings_;
  Buffer<Tie> ties_;
  Buffer<Tie> next_ties_;
};

}  // namespace sapwood
