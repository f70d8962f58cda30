#pragma once

#include "matches/matcher.hpp"

namespace sapwood::detail {

/// Finds all maximal exact matches without an index, in order. A long match holds one of a few
/// evenly spaced words of the query; those go into a table, and the reference is read past it.
///
/// Each copy of a word costs an extension, so this gives up, and returns nothing, once repeats have
/// made it cost about what an index does. It does so at once for short matches or little memory.
std::optional<Buffer<RawMatch>> join_seeds(const LetterView& reference, const LetterView& query,
                                           Length min_length, const MatchTuning& tuning);

}  // namespace sapwood::detail
