// The suffix array and the LCP array of an index, as a stream.
#pragma once

#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// Lists the forward strand's suffixes in order. O(n log records).
void list_suffixes(const Index& index, const Sink<SortedSuffix>& sink);

}  // namespace sapwood
