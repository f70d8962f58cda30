// A look-up table that takes a search past the top of the tree in one step.
#pragma once

#include "tree/descent.hpp"

namespace sapwood::detail {

/// Where a search stands after its first few letters, for all such letters: mostly at a slice.
/// Built in memory from the top of the tree, in time and space linear in its entries.
class PrefixTable {
 public:
  /// Takes the longest prefixes that make at most `most_entries`, and at least one letter.
  PrefixTable(const SuffixTree& tree, Length most_entries);

  /// Short patterns have no entry. Long ones are better off at the root: only a skeleton lets a
  /// search jump down a long component.
  bool covers(Pattern pattern) const { return pattern.length >= length_ && pattern.length <= 1024; }

  void prefetch(Pattern pattern) const { sapwood::prefetch(&entry_of(pattern)); }

  Descent start(Pattern pattern) const {
    const Entry& entry = entry_of(pattern);
    Descent descent;
    descent.kind = static_cast<EdgeKind>(entry.rows >> kind_shift);
    descent.parting = entry.rows >> position_bits & 255;
    descent.rows = {RowNumber(entry.rows & position_mask), entry.size_or_target};
    descent.target = entry.size_or_target;
    return descent;
  }

 private:
  static constexpr unsigned kind_shift = 56;

  struct Entry {
    // The first row, with the parting depth and the kind above it.
    std::uint64_t rows = 0;
    std::uint64_t size_or_target = 0;
  };

  const Entry& entry_of(Pattern pattern) const {
    return entries_[pattern.letters.window() >> (64 - length_ * bits_)];
  }
  void fill(const SuffixTree& tree, std::size_t prefix, unsigned known, Descent descent);

  unsigned bits_;
  unsigned length_ = 1;
  Buffer<Entry> entries_;
};

}  // namespace sapwood::detail
