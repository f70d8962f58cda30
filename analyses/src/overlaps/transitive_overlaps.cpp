#include "overlaps/transitive_overlaps.hpp"

#include <array>

namespace sapwood::detail {
namespace {

Length shared_addition(const Lce& extension, Onward one, Onward other) {
  return extension.common_prefix(one.addition(), other.addition(),
                                 std::min(one.added(), other.added()));
}

bool leads_into(const Lce& extension, Onward near, Onward far) {
  return near.to->whole && shared_addition(extension, near, far) == near.added();
}

// Outside repeats, the nearest read lies between this one and all others.
bool nearest_leads_into_all(const Lce& extension, std::span<const Onward> overlaps) {
  const Onward nearest = overlaps.front();
  return std::ranges::all_of(overlaps.subspan(1), [&](Onward far) {
    return far.to->record != nearest.to->record && leads_into(extension, nearest, far);
  });
}

// In order of additions, a prefix comes just before all that it leads into. Two of different reads
// are enough to keep, since only one can be the read at hand.
void drop_transitive(const Lce& extension, std::vector<Onward>& overlaps) {
  const LetterView& letters = extension.letters();
  std::ranges::sort(overlaps, [&](Onward left, Onward right) {
    const Length shared = shared_addition(extension, left, right);
    return std::pair(letters.symbol(left.addition() + shared), right.length) <
           std::pair(letters.symbol(right.addition() + shared), left.length);
  });
  std::array<Onward, 2> between;
  std::size_t count = 0;
  std::size_t kept = 0;
  for (const Onward overlap : overlaps) {
    while (count > 0 && !leads_into(extension, between[count - 1], overlap)) --count;
    const bool other_read = count == 1 && between[0].to->record != overlap.to->record;
    if (count < 2 && !other_read) overlaps[kept++] = overlap;
    if (count == 0 || other_read) between[count++] = overlap;
  }
  overlaps.resize(kept);
}

}  // namespace

void keep_irreducible(const Lce& extension, std::vector<Onward>& overlaps) {
  if (overlaps.empty()) return;
  if (nearest_leads_into_all(extension, overlaps)) return overlaps.resize(1);
  drop_transitive(extension, overlaps);
}

}  // namespace sapwood::detail
