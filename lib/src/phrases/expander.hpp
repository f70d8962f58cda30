// Turning the sorted suffixes of a dictionary into the rows of the text.
#pragma once

#include <vector>

#include "phrases/prefix_free_parse.hpp"

namespace sapwood {

/// A suffix of an entry, which stands for one suffix of the text at each of its occurrences. Equal
/// ones form a *group*, whose rows are mixed.
struct PhraseSuffix {
  /// From the one before it in the dictionary's order, and so from the last row of that one.
  Fork fork;
  /// The user's bits hold the BWT symbol, and group_mark if a group starts here.
  PhrasePlaces places;

  static constexpr std::uint64_t group_mark = std::uint64_t{1} << 62;

  Symbol bwt_symbol() const { return places.count_or_anchor >> position_bits & 0x3FFF; }
  bool starts_group() const { return (places.count_or_anchor & group_mark) != 0; }
};

/// Looks up the entries of some rows of the dictionary.
void describe_suffixes(const PrefixFreeParse& parse, std::span<const Row> rows,
                       Buffer<PhraseSuffix>& suffixes);

/// Merges the occurrences of each group by the ranks of their anchors. It reads no letter, and
/// keeps its scratch space between calls; use one per thread.
class Expander {
 public:
  /// Fills `rows` with the rows of `suffixes`, less the first `skipped`. The suffixes start with a
  /// group that has more rows than that, and hold the whole groups of all these rows.
  void expand(const PrefixFreeParse& parse, std::span<const PhraseSuffix> suffixes, Length skipped,
              std::span<Row> rows);

  /// Replaces the last group of `suffixes`, from `first` on, by a group for each of its rows. A
  /// part of a group costs a look at each of its suffixes, so this is for one of many suffixes and
  /// parts.
  static void split_group(const PrefixFreeParse& parse, Buffer<PhraseSuffix>& suffixes,
                          std::size_t first);

 private:
  // Where a group begins, among the suffixes and among the rows.
  struct Group {
    std::uint32_t suffix = 0;
    std::uint32_t row = 0;
  };

  std::span<const PhraseNumber> ranks_of(const PhraseSuffix& suffix) const {
    return parse_->ranks_of(suffix.places);
  }
  void prefetch_anchors(const PhraseSuffix& suffix) const;
  void merge(std::span<const PhraseSuffix> group, std::span<Row> rows);
  void merge_part(std::span<const PhraseSuffix> group, Length skipped, std::span<Row> rows);
  void copy_list(const PhraseSuffix& suffix, Row* rows) const;
  void merge_dense(std::span<const PhraseSuffix> group, Length least, Length most, Row* rows);
  void merge_sparse(std::span<const PhraseSuffix> group, std::span<Row> rows);
  Length rank_after(std::span<const PhraseSuffix> group, Length rows);

  const PrefixFreeParse* parse_ = nullptr;
  Buffer<Group> groups_;
  // By rank, the BWT symbol plus one of each occurrence in a group. It is all zero between uses.
  std::vector<Symbol> marks_;
  std::vector<std::uint64_t> keys_;
  std::vector<PhraseSuffix> part_;
};

}  // namespace sapwood
