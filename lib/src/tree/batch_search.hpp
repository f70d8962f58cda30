// Exact search for many patterns at once.
#pragma once

#include <optional>
#include <span>

#include "tree/prefix_table.hpp"
#include "tree/search.hpp"

namespace sapwood {

/// Answers as find() does, for many patterns.
///
/// A search is a chain of five or so cache misses. This takes each link for a whole batch and
/// prefetches the next, so the misses overlap.
class BatchSearch {
 public:
  /// Patterns per call that keep the memory system busy.
  static constexpr std::size_t batch_size = 64;

  /// If the `expected` searches would touch much of the index anyway, it is loaded in bulk and a
  /// table of prefixes is built. A few searches read only the pages they need.
  BatchSearch(const SuffixTree& tree, Length expected);

  /// Thread-safe.
  void find(std::span<const Pattern> patterns, std::span<Locus> loci) const;

 private:
  void find_batch(std::span<const Pattern> patterns, std::span<Locus> loci) const;
  void walk_to_slices(std::span<const Pattern> patterns, detail::Descent* descents) const;

  SuffixTree tree_;
  std::optional<detail::PrefixTable> prefixes_;
};

}  // namespace sapwood
