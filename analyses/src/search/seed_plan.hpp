// Chooses the pigeonhole seeds of a pattern for a search with mismatches.
#pragma once

#include "sapwood/analyses/detail/tuning.hpp"
#include "search/loose_pattern.hpp"

namespace sapwood::detail {

/// Letters of a pattern whose occurrences, with up to `errors` mismatches, are candidates.
struct Seed {
  /// The longest seed that may have errors or degenerate letters, since each of its variants is
  /// spelled in one machine word.
  static constexpr Length longest_spelled = 32;

  Length offset = 0;
  Length length = 0;
  unsigned errors = 0;
};

/// How to find all places where a pattern has at most K mismatches.
///
/// By the pigeonhole principle, if seeds do not overlap and their errors + 1 add up to K + 1, then
/// at each such place some seed has no more mismatches than its errors. Many exact seeds take few
/// look-ups, but are short and bring many candidates. Fewer seeds with errors bring fewer
/// candidates, but take a look-up for each variant.
struct SeedPlan {
  /// If there are no seeds, every window of the text is compared.
  std::vector<Seed> seeds;
  double look_ups = 0;
  double cost = 0;

  /// No suffix reaches across a wildcard of the text, so a seed cannot spend an error on one. If
  /// seeds have errors, the windows that hold a wildcard must be compared separately.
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
  double wildcard_regions_;
};

}  // namespace sapwood::detail
