// Decides which matches are unique in the query, among those that are unique in the reference.
//
// A second copy of a match's letters in the query matches the same place in the reference, and
// extends to a candidate that covers that place. So no search in the query is needed: a candidate
// is unique unless another one covers its stretch of the reference.
#pragma once

#include <vector>

#include "sapwood/base/buffer.hpp"
#include "sapwood/text/text.hpp"

namespace sapwood::detail {

/// The candidates of one group, which is the part of the query that a MUM must be unique in.
class QueryUniqueness {
 public:
  /// Adds a candidate by its stretch of the reference.
  void add(Stretch reference) { candidates_.push_back({reference, candidates_.size()}); }

  /// Appends to `repeated`, for each candidate in the order they were added, whether its stretch
  /// lies within another's or equals it. Then it is empty, for the next group. O(n log n).
  void end_group(std::vector<bool>& repeated);

 private:
  struct Candidate {
    Stretch stretch;
    std::uint64_t number = 0;
  };

  Buffer<Candidate> candidates_{Use::sequential};
};

}  // namespace sapwood::detail
