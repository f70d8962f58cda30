// Maximal pairs: repeats given as two places at a time.
#pragma once

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// Finds the maximal pairs: equal letters at two different places that differ just before and just
/// after. The limits on copies apply to those letters. Pairs come repeat by repeat, in the order of
/// find_repeats().
///
/// Parallel, and linear in the rows plus the pairs. Memory does not grow with the pairs.
void find_repeat_pairs(const Index& index, const RepeatOptions& options,
                       const Sink<RepeatPair>& sink);

/// How many pairs there are, in linear time. With both strands, it is too high by half the number
/// of maximal palindromes. With limits on copies, it can be far too high.
double estimate_repeat_pairs(const Index& index, const RepeatOptions& options);

}  // namespace sapwood
