// The sweep that finds the stretches which others cover.

#include "matches/query_uniqueness.hpp"

#include <algorithm>
#include <utility>

namespace sapwood::detail {

// In order of start, and longest first, a stretch is covered exactly if an earlier one reaches as
// far. Of equal stretches, the first is covered too.
void QueryUniqueness::end_group(std::vector<bool>& repeated) {
  const std::span<Candidate> all = candidates_.span();
  std::sort(all.begin(), all.end(), [](const Candidate& left, const Candidate& right) {
    return std::pair(left.stretch.begin, right.stretch.end) <
           std::pair(right.stretch.begin, left.stretch.end);
  });
  const std::size_t first = repeated.size();
  repeated.resize(first + all.size());
  const Candidate* furthest = nullptr;
  for (const Candidate& one : all) {
    if (furthest == nullptr || one.stretch.end > furthest->stretch.end) {
      furthest = &one;
      continue;
    }
    repeated[first + one.number] = true;
    if (one.stretch.begin == furthest->stretch.begin && one.stretch.end == furthest->stretch.end) {
      repeated[first + furthest->number] = true;
    }
  }
  candidates_.resize(0);
}

}  // namespace sapwood::detail
