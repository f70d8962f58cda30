// A linear test that settles the reads outside repeats, and a sort by added letters for the others.

#include "overlaps/transitive_overlaps.hpp"

#include <array>

namespace sapwood::detail {
namespace {

Length shared_addition(const Lce& lce, Onward one, Onward other) {
  return lce.common_prefix(one.addition(), other.addition(), std::min(one.added(), other.added()));
}

// Whether what `near` adds is a prefix of what `far` adds.
bool leads_into(const Lce& lce, Onward near, Onward far) {
  return near.to->whole && shared_addition(lce, near, far) == near.added();
}

// Outside repeats, the nearest read lies between this one and all others.
bool nearest_leads_into_all(const Lce& lce, std::span<const Onward> overlaps) {
  const Onward nearest = overlaps.front();
  return std::ranges::all_of(overlaps.subspan(1), [&](Onward far) {
    return far.to->record != nearest.to->record && leads_into(lce, nearest, far);
  });
}

// Sorts the overlaps by the letters that they add, so that each comes just before all that it leads
// into. `between` is a stack of those that lead into the current overlap. Two from different reads
// are enough, since at most one of them can be the same read as the current one.
void drop_transitive(const Lce& lce, std::vector<Onward>& overlaps) {
  const LetterView& letters = lce.letters();
  std::ranges::sort(overlaps, [&](Onward left, Onward right) {
    const Length shared = shared_addition(lce, left, right);
    return std::pair(letters.symbol(left.addition() + shared), right.length) <
           std::pair(letters.symbol(right.addition() + shared), left.length);
  });
  std::array<Onward, 2> between;
  std::size_t count = 0;
  std::size_t kept = 0;
  for (const Onward overlap : overlaps) {
    while (count > 0 && !leads_into(lce, between[count - 1], overlap)) --count;
    const bool other_read = count == 1 && between[0].to->record != overlap.to->record;
    if (count < 2 && !other_read) overlaps[kept++] = overlap;
    if (count == 0 || other_read) between[count++] = overlap;
  }
  overlaps.resize(kept);
}

}  // namespace

void keep_irreducible(const Lce& lce, std::vector<Onward>& overlaps) {
  if (overlaps.empty()) return;
  if (nearest_leads_into_all(lce, overlaps)) return overlaps.resize(1);
  drop_transitive(lce, overlaps);
}

}  // namespace sapwood::detail
