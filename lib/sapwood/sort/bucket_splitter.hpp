#pragma once

#include <span>
#include <vector>

#include "sapwood/sort/extension.hpp"
#include "sapwood/sort/listed_suffix.hpp"

namespace sapwood {

/// Suffixes that are neighbours in suffix order, listed in text order.
struct SuffixGroup {
  std::span<ListedSuffix> suffixes;
  /// The suffix just before them in suffix order, or one that forks from them as that one does.
  Position previous;
};

/// Cuts a bucket that is too large for the cache into groups of at most `most_rows`, at suffixes
/// drawn from it, and appends them to `groups` in suffix order. The cuts depend on the text alone.
/// O(n log n) comparisons, in parallel.
void split_bucket(const Extension& extension, unsigned prefix_length, SuffixGroup bucket,
                  Length most_rows, std::vector<SuffixGroup>& groups);

}  // namespace sapwood
