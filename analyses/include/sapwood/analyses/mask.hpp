// Repeat masking: the regions that repeated strings cover.
#pragma once

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// Finds all that lies in a string of min_length letters with the allowed number of copies. Regions
/// that overlap or touch are joined, and come in input order.
///
/// Parallel, and linear however many copies there are. Takes a bit for each position.
void find_repeated_regions(const Index& index, const RepeatOptions& options,
                           const Sink<Region>& sink);

}  // namespace sapwood
