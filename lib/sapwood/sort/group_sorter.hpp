#pragma once

#include <span>
#include <vector>

#include "sapwood/sort/extension.hpp"
#include "sapwood/sort/row.hpp"

namespace sapwood {

/// Sorts a group of suffixes that fits in the cache, and finds their forks on the way. It keeps
/// its scratch space between calls; use one per thread.
///
/// Suffixes are sorted by a word of packed letters, which settles most of them. Those still tied
/// are compared with one of their number, the pivot: where and to which side each leaves the pivot
/// orders them, and only those that leave together are tied again. So the cost does not grow with
/// the length of repeats: O(n log n) expected extensions, and about 2n on copies of one sequence.
class GroupSorter {
 public:
  static constexpr unsigned most_index_bits = 26;

  /// `rows` hold positions in ascending order, at most 2^most_index_bits of them. Their first
  /// `prefix_length` letters are the same when suffixes are padded with code 0. Fills in all but
  /// the first row's fork.
  void sort(const Extension& extension, std::span<Row> rows, unsigned prefix_length);

 private:
  // Rows that share `depth` letters and are not yet in order.
  struct Tie {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    Length depth = 0;
  };
  // Where a suffix leaves the pivot.
  struct Parting {
    Length shared = 0;
    Symbol own = no_letter;
    Symbol pivot = no_letter;
  };
  struct KeyLayout;

  void resolve(Tie tie);
  void sort_by_word(Tie tie, unsigned skip);
  void make_keys(Tie tie, const KeyLayout& layout);
  void emit_by_word(Tie tie, const KeyLayout& layout);
  void sort_pair(Tie tie);
  void sort_by_pivot(Tie tie);
  void emit_by_pivot(Tie tie, unsigned index_bits);
  Parting part(Position suffix, Position pivot, Length limit) const;

  const Extension* extension_ = nullptr;
  LetterView letters_;
  std::span<Row> rows_;
  std::vector<std::uint64_t> keys_;
  std::vector<Suffix> unsorted_;
  std::vector<Parting> partings_;
  std::vector<Tie> ties_;
  std::vector<Tie> next_ties_;
};

}  // namespace sapwood
