#pragma once

#include <functional>
#include <vector>

#include "matches/matcher.hpp"

namespace sapwood::detail {

/// The strings whose first word of letters lies in a range.
struct WordRange {
  std::uint64_t least = 0;
  std::uint64_t most = ~std::uint64_t{0};

  bool holds(std::uint64_t word) const { return word - least <= most - least; }
};

/// Cuts `stretches`, or else all of `size` positions, into pieces of at most `length`.
std::vector<Stretch> cut_into_tasks(std::span<const Stretch> stretches, Length size, Length length);

/// Searches jump about in the rows, which is slow beyond measure once those outgrow memory. So the
/// rows are then read a slab at a time, and each slab gets the searches that lead to it.
class MatchPasses {
 public:
  MatchPasses(const Matcher& matcher, const MatchTuning& tuning);

  /// Whether all rows fit at once, so that run() is not needed.
  bool single() const { return count_ == 1; }

  /// Calls pass(words, found) for each slab, and returns what they have appended, in order. That
  /// goes to a temporary file if it is too much.
  Buffer<RawMatch> run(const std::function<void(WordRange, Buffer<RawMatch>&)>& pass) const;

 private:
  const Matcher& matcher_;
  Length count_;
};

}  // namespace sapwood::detail
