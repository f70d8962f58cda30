// Matching statistics, and the longest common substring of a query and a reference.
//
// Both functions take the forward strand of `query`, which must hold no other, and look for it on
// each strand that `reference` holds. They are parallel, and search once wherever the longest match
// changes: O(m log n) at worst, however long the matches.
#pragma once

#include <optional>

#include "sapwood/analyses/detail/tuning.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

struct MatchStatisticOptions {
  /// Positions whose longest match is shorter are left out.
  Length min_length = 0;
  detail::MatchTuning tuning;
};

/// For each position of the query in order, the length of the longest match that starts there.
void find_matching_statistics(const Index& reference, const Text& query,
                              const MatchStatisticOptions& options,
                              const Sink<MatchStatistic>& sink);

/// Of the longest common substrings, the first in the query, at its first place in the reference.
/// Nothing if they share no letter, or fewer than min_length.
std::optional<Match> find_longest_common_substring(const Index& reference, const Text& query,
                                                   const MatchStatisticOptions& options = {});

}  // namespace sapwood
