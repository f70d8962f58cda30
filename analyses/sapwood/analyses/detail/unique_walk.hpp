#pragma once

#include <vector>

#include "sapwood/analyses/detail/matcher.hpp"

namespace sapwood::detail {

/// Appends, in order, the maximal matches of at least `min_length` letters that start in query
/// positions [begin, end) and whose letters occur once in the reference.
///
/// Such a match is the longest that starts where it does, and the end of the longest match never
/// moves right as its start moves left. So a walk from right to left can pass over all starts
/// inside a match, and all that are too close to the end of a short one. Many walks take their
/// steps together, which makes a batch of searches.
void find_reference_unique(const Matcher& matcher, Position begin, Position end, Length min_length,
                           const MatchTuning& tuning, std::vector<RawMatch>& matches);

}  // namespace sapwood::detail
