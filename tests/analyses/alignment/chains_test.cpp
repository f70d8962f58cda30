// Colinear chaining, against the quadratic dynamic program.

#include "sapwood/analyses/chains.hpp"

#include <gtest/gtest.h>

#include "support/samples.hpp"

namespace sapwood::test {
namespace {

std::vector<Anchor> random_anchors(Random& random) {
  const auto size = random.pick<std::size_t>({30, 300, 3000});
  std::vector<Anchor> anchors(random.below(120));
  for (Anchor& anchor : anchors) {
    const Length query = random.below(size);
    anchor = {query, random.one_in(3) ? random.below(size) : query + random.below(9),
              random.between(1, 40)};
  }
  std::sort(anchors.begin(), anchors.end());
  return anchors;
}

ChainRules random_chain_rules(Random& random) {
  return {.letter_gain = random.pick({1, 8, 64}),
          .gap_cost = random.pick({0, 1, 5}),
          .shift_cost = random.pick({0, 1, 16}),
          .max_gap = random.pick<Length>({20, 10000}),
          .max_shift = random.pick<Length>({5, 1000}),
          .min_letters = random.pick<Length>({1, 50})};
}

// Letters that are covered twice are given back.
std::int64_t cost_of_step(const Anchor& from, const Anchor& to, const ChainRules& rules) {
  const auto between = static_cast<std::int64_t>(to.query - from.query_end());
  return rules.shift_cost * std::abs(to.diagonal() - from.diagonal()) +
         (between >= 0 ? rules.gap_cost * between : rules.letter_gain * -between);
}

TEST(Chainer, ScoresAsTryingEveryEarlierAnchorDoes) {
  Chainer chainer;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const std::vector<Anchor> anchors = random_anchors(random);
    const ChainRules rules = random_chain_rules(random);
    const auto links = chainer.link(anchors, rules);
    std::vector<std::int64_t> scores;
    for (std::size_t i = 0; i < anchors.size(); ++i) {
      const auto after = [&](std::size_t j) {
        return scores[j] - cost_of_step(anchors[j], anchors[i], rules);
      };
      std::int64_t best = 0;
      for (std::size_t j = 0; j < i; ++j) best = std::max(best, after(j));
      scores.push_back(best + rules.letter_gain * static_cast<std::int64_t>(anchors[i].length));
      ASSERT_EQ(links[i].score, scores[i]) << "seed " << seed;
      ASSERT_EQ(links[i].item == detail::Scored::nothing ? 0 : after(links[i].item), best);
    }
  }
}

TEST(Chainer, GivesColinearPartsOfItsAnchors) {
  std::size_t steps = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const std::vector<Anchor> anchors = random_anchors(random);
    const ChainRules rules = random_chain_rules(random);
    for (const Chain& chain : Chainer().chain(anchors, rules)) {
      Length letters = 0;
      Anchor last;
      for (const Anchor& part : chain.anchors) {
        ASSERT_GE(part.query, last.query_end());
        ASSERT_GE(part.reference, last.reference_end());
        ASSERT_TRUE(std::any_of(anchors.begin(), anchors.end(), [&](const Anchor& whole) {
          return whole.diagonal() == part.diagonal() && whole.query <= part.query &&
                 whole.query_end() == part.query_end();
        }));
        letters += part.length;
        last = part;
      }
      ASSERT_EQ(chain.letters, letters);
      ASSERT_GE(letters, rules.min_letters);
      steps += chain.anchors.size() - 1;
    }
  }
  EXPECT_GT(steps, 2000);
}

TEST(Chainer, LooksBackPastAnyNumberOfAnchors) {
  std::vector<Anchor> anchors = {{0, 0, 5000}};
  for (Length i = 0; i < 200'000; ++i) anchors.push_back({5000 + i / 100, 1'000'000 * (i + 1), 1});
  anchors.push_back({8000, 8000, 5000});
  const std::vector<Chain> chains = Chainer().chain(anchors, {.min_letters = 100});
  ASSERT_EQ(chains.size(), 1);
  EXPECT_EQ(chains[0].anchors, (std::vector{anchors.front(), anchors.back()}));
}

}  // namespace
}  // namespace sapwood::test
