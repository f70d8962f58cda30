// Multi-MUMs: maximal unique matches among the documents of one index.
#pragma once

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// Finds the multi-MUMs: maximal repeats that occur once in each of some documents, and twice in
/// none. With both strands, a palindrome occurs twice. So copies are documents, and the limits on
/// copies say in how many; for those of all documents, set min_copies to their number.
///
/// They come in the order of find_repeats(), with their copies in document order. Parallel, and
/// near-linear in the rows plus the copies.
void find_multi_mums(const Index& index, const RepeatOptions& options,
                     const Sink<RepeatCopy>& sink);

}  // namespace sapwood
