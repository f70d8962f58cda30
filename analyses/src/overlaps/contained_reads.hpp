// Finds the reads that are substrings of other reads, which a string graph leaves out.
#pragma once

#include "sapwood/text/text.hpp"
#include "sort/lce.hpp"

namespace sapwood::detail {

/// For each record, 1 if it occurs inside another on a strand that `text` holds, and else 0. Of
/// equal records, the first does not count as contained. O(n log records) LCE queries at worst.
Bytes find_contained_reads(const Text& text, const Lce& lce);

}  // namespace sapwood::detail
