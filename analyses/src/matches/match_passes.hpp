// Cuts a search for matches into tasks, and into passes over the rows if memory cannot hold them.
#pragma once

#include <functional>
#include <vector>

#include "matches/matcher.hpp"

namespace sapwood::detail {

/// A lexicographic range of strings, given by their first machine word of packed letters.
struct WordRange {
  std::uint64_t least = 0;
  std::uint64_t most = ~std::uint64_t{0};

  bool holds(std::uint64_t word) const { return word - least <= most - least; }
};

/// Cuts `stretches` into pieces of at most `length` positions. If there are no stretches, it cuts
/// up all `size` positions.
std::vector<Stretch> cut_into_tasks(std::span<const Stretch> stretches, Length size, Length length);

/// Searches read the rows in random order, so once the rows outgrow memory they wait for the disk.
/// The rows are then loaded one slab (a range of consecutive rows) at a time, and the pass over a
/// slab makes only the searches that lead to it.
class MatchPasses {
 public:
  MatchPasses(const Matcher& matcher, const MatchTuning& tuning);

  /// Whether all rows fit at once, so that run() is not needed.
  bool single() const { return count_ == 1; }

  /// Calls pass(words, found) for each slab, and returns the matches that the calls have appended,
  /// sorted. They go to a temporary file if they are too many for memory.
  Buffer<RawMatch> run(const std::function<void(WordRange, Buffer<RawMatch>&)>& pass) const;

 private:
  const Matcher& matcher_;
  Length count_;
};

}  // namespace sapwood::detail
