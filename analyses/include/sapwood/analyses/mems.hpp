// Maximal exact matches (MEMs) between a query and a reference.
#pragma once

#include "sapwood/analyses/detail/tuning.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

struct MemOptions {
  /// At least 1.
  Length min_length = 20;
  /// Skips matches whose letters occur more often than this on the reference's forward strand.
  Length max_copies = ~Length{0};
  detail::MatchTuning tuning;
  /// If there are any, only matches that start in these stretches of the query's text, which are in
  /// order.
  std::vector<Stretch> starts;
};

/// Finds the maximal exact matches between an index of one strand and each strand that `query`
/// holds, in parallel. They come in order of query record, strand, start along that strand, and
/// place in the reference.
///
/// O((m + matches) log n) at worst. Matches stream, so memory does not grow with their number. If
/// the index outgrows memory, they wait in a temporary file.
void find_mems(const Index& reference, const Text& query, const MemOptions& options,
               const Sink<Match>& sink);

/// The same for a reference that has no index. Long matches mostly need none, and are then found in
/// far less time and memory.
void find_mems(const Text& reference, const Text& query, const MemOptions& options,
               const Sink<Match>& sink);

}  // namespace sapwood
