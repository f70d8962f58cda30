// The cost model that prices each way of cutting a pattern into seeds.

#include "search/seed_plan.hpp"

#include <array>
#include <cmath>

namespace sapwood::detail {
namespace {

constexpr unsigned most_seed_errors = 3;

// About how many letters longer a seed must be to stay as selective with one more error.
constexpr double letters_per_error = 2.5;

// For each offset, the information in the letters before it. A plain letter counts 1, a code for
// two bases 1/2, and a degenerate N nothing.
std::vector<double> running_information(const LoosePattern& pattern) {
  std::vector<double> sums(pattern.length() + 1, 1.0);
  sums.front() = 0;
  for (const auto& [offset, bases] : pattern.open_letters(0, pattern.length())) {
    if (bases != 0) sums[offset + 1] = 1 - std::log2(std::popcount(bases)) / 2;
  }
  for (std::size_t i = 1; i < sums.size(); ++i) sums[i] += sums[i - 1];
  return sums;
}

// Cuts a pattern into pieces that are about equally selective, and shares out the errors. Those
// with more come first. There must be a letter for each piece.
std::vector<Seed> cut_into_pieces(const LoosePattern& pattern, Length mismatches, Length count) {
  const std::vector<double> sums = running_information(pattern);
  const Length errors = mismatches + 1 - count;
  const double share =
      (sums.back() - letters_per_error * static_cast<double>(errors)) / static_cast<double>(count);
  std::vector<Seed> pieces;
  double wanted = 0;
  for (Length first = 0; pieces.size() < count; first += pieces.back().length) {
    const auto own = static_cast<unsigned>((errors + count - 1 - pieces.size()) / count);
    wanted += share + letters_per_error * own;
    const Length last_end = pattern.length() - (count - 1 - pieces.size());
    Length end = first + 1;
    while (end < last_end && sums[end] + 0.5 < wanted) ++end;
    pieces.push_back({first, (pieces.size() + 1 == count ? last_end : end) - first, own});
  }
  return pieces;
}

}  // namespace

SeedPlanner::SeedPlanner(const Text& text, Length mismatches, const SearchCosts& costs)
    : alphabet_(text.alphabet()),
      mismatches_(mismatches),
      costs_(costs),
      letters_(static_cast<double>(text.letter_count)),
      positions_(static_cast<double>(text.letters.size)),
      wildcard_regions_(static_cast<double>(text.wildcards.size() +
                                            (text.lowercase_masked ? text.lowercase.size() : 0))) {}

SeedPlanner::Choice SeedPlanner::priced(Seed seed, double variants) const {
  const double bits_told = alphabet_ == Alphabet::dna ? 2 : 3;
  const double copies = positions_ * std::exp2(-bits_told * static_cast<double>(seed.length));
  return {seed, variants, variants * (costs_.look_up + copies * costs_.candidate)};
}

// Any part of a piece will do as its seed, and a shorter one has fewer variants.
SeedPlanner::Choice SeedPlanner::best_within(const LoosePattern& pattern, Seed piece) const {
  const bool degenerate =
      pattern.is_degenerate() && !pattern.open_letters(piece.offset, piece.length).empty();
  if (piece.errors == 0 && !degenerate) return priced(piece, 1);
  const Length end = piece.offset + piece.length;
  Choice best{.cost = HUGE_VAL};
  for (Length first = piece.offset; first < (degenerate ? end : piece.offset + 1); ++first) {
    // strings[e] counts the strings that differ from the seed in exactly e letters.
    std::array<double, most_seed_errors + 1> strings = {1};
    for (Length length = 1; length <= std::min(end - first, Seed::longest_spelled); ++length) {
      const int matching = degenerate ? std::popcount(pattern.bases_at(first + length - 1)) : 1;
      double variants = 0;
      for (unsigned errors = piece.errors + 1; errors-- > 0;) {
        strings[errors] *= matching;
        if (errors > 0) strings[errors] += strings[errors - 1] * (4 - matching);
        variants += strings[errors];
      }
      const Choice choice = priced({first, length, piece.errors}, variants);
      if (choice.cost < best.cost) best = choice;
    }
  }
  return best;
}

SeedPlan SeedPlanner::plan_with(const LoosePattern& pattern, unsigned most_errors) const {
  SeedPlan plan;
  const Length count = divide_up(mismatches_ + 1, most_errors + 1);
  for (const Seed piece : cut_into_pieces(pattern, mismatches_, count)) {
    const Choice choice = best_within(pattern, piece);
    plan.seeds.push_back(choice.seed);
    plan.look_ups += choice.look_ups;
    plan.cost += choice.cost;
  }
  if (plan.misses_wildcards()) {
    plan.cost += wildcard_regions_ * static_cast<double>(pattern.length()) * costs_.window;
  }
  return plan;
}

// Starts from a scan of the whole text, which is the only plan if every letter may differ. Then it
// tries exact seeds and, for DNA, seeds with ever more errors, and keeps the cheapest.
SeedPlan SeedPlanner::plan(const LoosePattern& pattern) const {
  SeedPlan best{.cost = letters_ * costs_.window};
  if (mismatches_ >= pattern.length()) return best;
  const Length most_errors = alphabet_ == Alphabet::dna ? most_seed_errors : 0;
  for (unsigned errors = 0; errors <= std::min(most_errors, mismatches_); ++errors) {
    SeedPlan plan = plan_with(pattern, errors);
    if (plan.cost < best.cost) best = std::move(plan);
    // One more error multiplies the look-ups, so it cannot pay once they are a quarter of the cost.
    if (best.cost < 4 * best.look_ups * costs_.look_up) break;
  }
  return best;
}

}  // namespace sapwood::detail
