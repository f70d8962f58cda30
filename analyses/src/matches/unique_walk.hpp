// Finds the candidates for MUMs: maximal matches that are unique in the reference.
#pragma once

#include <vector>

#include "base/position_set.hpp"
#include "matches/match_passes.hpp"

namespace sapwood::detail {

/// The query positions that one of several passes searches from: those whose first word of letters
/// is in `words`, and that no earlier search has decided.
struct PassShare {
  WordRange words;
  PositionSet& decided;
};

/// Replaces `matches` by the maximal matches of at least `min_length` letters that start in a
/// stretch of the query and whose letters occur once in the reference, in order. With a `share`,
/// all passes together find them.
///
/// Such a match is the longest that starts where it does, and the end of the longest match never
/// moves right as its start moves left. So a walk from right to left can pass over all starts
/// inside a match, and all that are too close to the end of a short one. Many walks take their
/// steps together, which makes a batch of searches.
void find_reference_unique(const Matcher& matcher, Stretch starts, Length min_length,
                           const MatchTuning& tuning, const PassShare* share,
                           std::vector<RawMatch>& matches);

}  // namespace sapwood::detail
