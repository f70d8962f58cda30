#pragma once

#include <algorithm>
#include <span>

#include "sapwood/text/text.hpp"

namespace sapwood {

/// A stretch, and a number that says whose it is.
struct Cover {
  Stretch stretch;
  std::uint64_t owner = 0;
};

/// Calls visit(owner), once or more, for each stretch that lies within another, or equals it.
/// Sorts `covers`.
template <class Visit>
void for_each_covered(std::span<Cover> covers, const Visit& visit) {
  std::sort(covers.begin(), covers.end(), [](const Cover& left, const Cover& right) {
    return std::pair(left.stretch.begin, right.stretch.end) <
           std::pair(right.stretch.begin, left.stretch.end);
  });
  const Cover* furthest = nullptr;
  for (const Cover& cover : covers) {
    if (furthest == nullptr || cover.stretch.end > furthest->stretch.end) {
      furthest = &cover;
      continue;
    }
    visit(cover.owner);
    if (cover.stretch.begin == furthest->stretch.begin &&
        cover.stretch.end == furthest->stretch.end) {
      visit(furthest->owner);
    }
  }
}

}  // namespace sapwood
