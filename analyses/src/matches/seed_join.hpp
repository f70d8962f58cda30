// Long MEMs without an index, by a hash join of sampled k-mers.
#pragma once

#include "matches/matcher.hpp"

namespace sapwood::detail {

/// Finds all maximal exact matches without an index, in order. The seeds are the query's k-mers at
/// every (min_length - k + 1)th position, where k letters fill a machine word, so every match of
/// `min_length` holds one. They go into a hash table, in which each k-mer of the reference is
/// looked up.
///
/// Each pair of equal k-mers costs an extension, so this gives up, and returns nothing, once
/// repeats have made it cost about what an index does. It returns nothing at once if `min_length`
/// is too short or memory too small.
std::optional<Buffer<RawMatch>> join_seeds(const LetterView& reference, const LetterView& query,
                                           Length min_length, const MatchTuning& tuning);

}  // namespace sapwood::detail
