// Sorting through a prefix-free parse gives the rows of the definition, and is chosen where it
// pays.

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "phrases/prefix_free_parse.hpp"
#include "phrases/redundancy.hpp"
#include "support/brute_force.hpp"
#include "support/classic_rows.hpp"
#include "support/sorter_rows.hpp"

namespace sapwood::test {
namespace {

constexpr std::uint64_t ample_memory = std::uint64_t{1} << 40;

SortOptions parsing_options(Random& random) {
  SortOptions options = random_index_options(random).sort;
  options.trigger_gap = random.pick({1U, 2U, 4U, 12U});
  return options;
}

// Corner cases and samples with tandem repeats stay as they are, and the rest become collections.
Sample often_related(Sample sample, Random& random) {
  if (random.one_in(2) && sample.records.size() > 1) {
    sample = related_sample(random, sample.options.alphabet, random.between(1, 150),
                            random.between(2, 30), random.pick<std::size_t>({10, 40, 1000}));
  }
  if (sample.options.alphabet == Alphabet::dna && random.one_in(3)) {
    sample.options.strands = Strands::both;
  }
  return sample;
}

TEST(ParseSorter, EqualsComparingWholeSuffixes) {
  for_each_sample(60, 2000, [](const Sample& drawn, Random& random) {
    const Sample sample = often_related(drawn, random);
    const Text text = sample.text();
    const SortOptions options = parsing_options(random);
    ASSERT_TRUE(PrefixFreeParse::of(text.letters, *options.trigger_gap, options, ample_memory));
    ASSERT_EQ(sorter_rows(text, options), sorted_rows(sample));
  });
}

TEST(ParseSorter, ShardsOfEitherMethodJoinUp) {
  for_each_sample(15, 1000, [](const Sample& drawn, Random& random) {
    const Sample sample = often_related(drawn, random);
    SortOptions options = parsing_options(random);
    std::vector<Row> joined;
    for (options.shard = {0, random.between(2, 6)}; options.shard.number < options.shard.count;
         ++options.shard.number) {
      options.trigger_gap = random.pick({0U, 1U, 3U});
      const std::vector<Row> rows = sorter_rows(sample.text(), options);
      joined.insert(joined.end(), rows.begin(), rows.end());
    }
    ASSERT_EQ(joined, sorted_rows(sample));
  });
}

// So large that it takes several tasks to cut the text and to fill the dictionary. A gap of
// wildcards and a satellite lie across the border between two of them.
TEST(ParseSorter, EqualsTheClassicalConstructionOnACollection) {
  Random random(1);
  Sample sample = related_sample(random, Alphabet::dna, 26000, 40, 300);
  sample.records.push_back(repeated(random.letters("ACGT", 37), 8000) + repeated("N", 9000) +
                           repeated("AC", 3000) + sample.records.front());
  const Text text = sample.text();
  const std::vector<Row> expected = classic_rows(text, SuffixArrayMethod::skew);
  ASSERT_NE(choose_trigger_gap(text.letters.view(), {}, ample_memory), 0);
  EXPECT_TRUE(sorter_rows(text, {}) == expected);
  EXPECT_TRUE(sorter_rows(text, {.range_rows = 5000, .trigger_gap = 4}) == expected);
}

// As in barcoded reads: many phrases end alike, so one group fills many ranges.
TEST(ParseSorter, SplitsAGroupOfManyPhrases) {
  Random random(5);
  const std::string constant = random.letters("ACGT", 60);
  Sample sample;
  while (sample.records.size() < 300) {
    sample.records.push_back(random.letters("ACGT", 5) + constant +
                             random.letters("ACGT", random.below(3)));
  }
  for (const Length range_rows : {7U, 100U, 512U}) {
    EXPECT_EQ(sorter_rows(sample.text(), {.range_rows = range_rows, .trigger_gap = 12}),
              sorted_rows(sample));
  }
}

TEST(ParseSorter, LeavesOutOnlyRowsThatFollowOneLetter) {
  Random random(2);
  const Sample sample = related_sample(random, Alphabet::dna, 2000, 30, 1000);
  const std::vector<Row> all = sorted_rows(sample);
  const std::vector<Row> kept =
      sorter_rows(sample.text(), {.only_repeats_of = 20, .trigger_gap = 12});
  EXPECT_LT(kept.size(), all.size() / 10);
  std::map<Position, Row> kept_at;
  for (const Row row : kept) kept_at[row.position()] = row;
  for (std::size_t first = 0, end = 1; first < all.size(); first = end++) {
    bool varied = false;
    for (; end < all.size() && all[end].lcp() >= 20; ++end) {
      const Symbol before = all[end].suffix.bwt_symbol();
      varied = varied || before == no_letter || before != all[first].suffix.bwt_symbol();
    }
    if (!varied) continue;
    ASSERT_EQ(kept_at[all[first].position()].suffix, all[first].suffix);
    for (std::size_t i = first + 1; i < end; ++i) ASSERT_EQ(kept_at[all[i].position()], all[i]);
  }
}

TEST(PrefixFreeParse, KeepsCopiesOnceAndGivesUpWithoutMemory) {
  Random random(3);
  const std::string genome = random.letters("ACGT", 5000);
  const Text text = Sample{{}, std::vector<std::string>(20, genome)}.text();
  const auto parse = PrefixFreeParse::of(text.letters, 12, {}, ample_memory);
  EXPECT_EQ(parse.value().dictionary.suffixes().count, genome.size());
  for (const std::uint64_t bytes : {std::uint64_t{1000}, std::uint64_t{1000000}}) {
    EXPECT_FALSE(PrefixFreeParse::of(text.letters, 12, {}, bytes));
  }
}

TEST(Redundancy, ChoosesAParseForCollectionsAlone) {
  Random random(4);
  const auto gap_for = [](const Sample& sample, std::uint64_t bytes = ample_memory) {
    return choose_trigger_gap(sample.text().letters.view(), {}, bytes);
  };
  const Sample diverged = related_sample(random, Alphabet::dna, 150000, 8, 200);
  const Sample close = related_sample(random, Alphabet::dna, 30000, 40, 30000);
  EXPECT_GT(gap_for(diverged), 0);
  EXPECT_GT(gap_for(close), gap_for(diverged));
  EXPECT_GT(gap_for(related_sample(random, Alphabet::protein, 30000, 40, 1000)), 0);
  EXPECT_EQ(gap_for(close, 1000000), 0);
  EXPECT_EQ(gap_for(related_sample(random, Alphabet::dna, 150000, 8, 5)), 0);
  Sample reads;
  while (reads.records.size() < 24000) {
    reads.records.push_back(diverged.records[0].substr(random.below(149950), 50));
  }
  EXPECT_EQ(gap_for(reads), 0);
}

}  // namespace
}  // namespace sapwood::test
