#pragma once

#include "sapwood/analyses/detail/tuning.hpp"
#include "search/loose_pattern.hpp"

namespace sapwood::detail {

/// Letters of a pattern whose occurrences, with up to `errors` mismatches, are candidates.
struct Seed {
  /// The longest that has errors or degenerate letters: its variants are spelled in one word each.
  static constexpr Length longest_spelled = 32;

  Length offset = 0;
  Length length = 0;
  unsigned errors = 0;
};

/// How to find all places where a pattern has at most K mismatches.
///
/// If seeds do not overlap and their errors + 1 add up to K + 1, one of them holds at each such
/// place. Many exact seeds take few look-ups, but are short and bring many candidates; fewer seeds
/// with errors are the other way round.
struct SeedPlan {
  /// With none, every window of the text is compared.
  std::vector<Seed> seeds;
  double look_ups = 0;
  double cost = 0;

  /// No suffix runs through a wildcard, so a seed cannot spend an error on one. Windows that hold a
  /// wildcard must then be compared apart.
  bool misses_wildcards() const { return !seeds.empty() && seeds.front().errors > 0; }
};

/// Chooses the plan that is cheapest on random text.
class SeedPlanner {
 public:
  SeedPlanner(const Text& text, Length mismatches, const SearchCosts& costs);

  /// O(length) if the pattern is not degenerate; the plan then suits all patterns of its length.
  SeedPlan plan(const LoosePattern& pattern) const;

 private:
  struct Choice {
    Seed seed;
    double look_ups = 0;
    double cost = 0;
  };

  SeedPlan plan_with(const LoosePattern& pattern, unsigned most_errors) const;
  Choice priced(Seed seed, double variants) const;
  Choice best_within(const LoosePattern& pattern, Seed piece) const;

  Alphabet alphabet_;
  Length mismatches_;
  SearchCosts costs_;
  double letters_;
  double positions_;
  double wildcard_runs_;
};

}  // namespace sapwood::detail
