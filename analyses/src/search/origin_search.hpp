// Finds the hits that cross the origin of a circular record.
#pragma once

#include "sapwood/analyses/approximate_search.hpp"

namespace sapwood::detail {

/// The hits that cross the end of a record and go on from its start, in order. A pattern that is
/// longer than a record has none there.
std::vector<Hit> hits_over_origins(const Text& text, const Text& patterns,
                                   const ApproximateOptions& options);

}  // namespace sapwood::detail
