// Transitive reduction of one read's overlaps, which leaves the edges of the string graph.
#pragma once

#include "overlaps/read_table.hpp"

namespace sapwood::detail {

/// An overlap from the current read to the read `to`.
struct Onward {
  const OrientedRead* to = nullptr;
  Length length = 0;

  /// Where the letters start that `to` adds beyond the overlap, and how many there are up to its
  /// end or its first wildcard.
  Position addition() const { return to->start + length; }
  Length added() const { return to->letters - length; }
};

/// Takes the overlaps from one strand of a read, longest first, and leaves those that are not
/// transitive, in any order. No read may be inside another. O(k log k) LCE queries for k overlaps.
///
/// A to C is transitive if a third read B lies between them: if what B adds to A is a prefix of
/// what C adds. If B overlapped A by more, so would C. So to judge the longest overlap of each
/// pair, the longest ones are enough.
void keep_irreducible(const Lce& lce, std::vector<Onward>& overlaps);

}  // namespace sapwood::detail
