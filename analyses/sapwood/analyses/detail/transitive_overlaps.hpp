#pragma once

#include "sapwood/analyses/detail/read_table.hpp"

namespace sapwood::detail {

/// An overlap from a read that is understood.
struct Onward {
  const OrientedRead* to = nullptr;
  Length length = 0;

  /// What the other read adds, up to its end or first wildcard.
  Position addition() const { return to->start + length; }
  Length added() const { return to->letters - length; }
};

/// Takes all overlaps from one strand of a read, of every length and longest first, and leaves
/// those that are not transitive, in any order. No read may be inside another. With `longest_only`,
/// it also drops all but the longest to each strand of a read. O(k log k) extensions.
///
/// A to C is transitive if a third read B lies between them: if what B adds to A is a prefix of
/// what C adds.
void keep_irreducible(const Extension& extension, bool longest_only, std::vector<Onward>& overlaps);

}  // namespace sapwood::detail
