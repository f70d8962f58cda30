// The suffix array and the LCP array of the suffixes at which phrases end.
#pragma once

#include <vector>

#include "phrases/phrase_cuts.hpp"
#include "sort/row.hpp"

namespace sapwood {

/// The anchors of all phrases in the order of their suffixes, with their forks. Those at sentinels
/// come first, as empty suffixes. A *rank* is a place in this order. 17 bytes a phrase.
class AnchorRows {
 public:
  struct Entry {
    Position anchor;
    Fork fork;
  };

  /// `order` has the phrases by the rank of their anchors. Kasai's method: O(letters) of comparison
  /// in all, in parallel.
  AnchorRows(const PhraseCuts& cuts, std::span<const PhraseNumber> order);

  const Entry* data() const { return rows_.data(); }

  /// How the suffix of rank `last` parts from that of the lesser rank `first`. O(log distance).
  Fork fork(Length first, Length last) const {
    return last == first + 1 ? rows_[last].fork : join_forks(first + 1, last + 1);
  }

 private:
  static constexpr Length fanout = 8;

  void find_forks(const PhraseCuts& cuts, std::span<const PhraseNumber> order);
  Fork join_forks(Length begin, Length end) const;
  Fork fork_in(std::size_t level, Length index) const {
    return level == 0 ? rows_[index].fork : levels_[level - 1][index];
  }

  Buffer<Entry> rows_;
  Length sentinels_ = 0;
  // Each fork of a level is `fanout` of the level below, joined.
  std::vector<Buffer<Fork>> levels_;
};

}  // namespace sapwood
