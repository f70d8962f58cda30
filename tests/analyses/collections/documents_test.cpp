// Multi-MUMs and document counts, against brute force.

#include <gtest/gtest.h>

#include "sapwood/analyses/document_counts.hpp"
#include "sapwood/analyses/multi_mums.hpp"
#include "support/brute_repeats.hpp"

namespace sapwood::test {
namespace {

// Mutated copies of one sequence, each cut into two contigs.
Sample strains_of(const Sample& sample, Random& random) {
  if (sample.records.empty() || random.one_in(2)) return sample;
  const std::string ancestor = random.letters("ACGT", 30) + sample.records[0].substr(0, 40);
  Sample strains{sample.options, {}, 2};
  for (std::size_t count = random.between(2, 5); count > 0; --count) {
    std::string strain = random.one_in(3) ? reverse_complement(ancestor) : ancestor;
    strain.replace(random.below(strain.size()), 1, random.letters("ACGTN", 1));
    const std::size_t cut = random.below(strain.size());
    strains.records.insert(strains.records.end(), {strain.substr(cut), strain.substr(0, cut)});
  }
  return strains;
}

TEST(MultiMums, EqualBruteForce) {
  std::size_t in_three = 0;
  for_each_sample(150, 200, [&](const Sample& sample, Random& random) {
    const RepeatCase test(strains_of(sample, random), random);
    std::vector<RepeatCopy> expected;
    for (const BruteRepeat& repeat : test.repeats) {
      if (!repeat.is_maximal() || !repeat.is_canonical() || !test.is_wanted(repeat)) continue;
      if (repeat.occurrences.size() != repeat.documents) continue;
      repeat.append_copies(expected);
      in_three += repeat.documents >= 3 ? 1 : 0;
    }
    std::vector<RepeatCopy> found;
    find_multi_mums(test.index, test.options, collect_in(found));
    EXPECT_EQ(found, expected);
  });
  EXPECT_GT(in_three, 300);
}

TEST(DocumentCounts, EqualBruteForce) {
  std::size_t total = 0;
  for_each_sample(150, 200, [&](const Sample& sample, Random& random) {
    const RepeatCase test(strains_of(sample, random), random);
    const DocumentCountOptions options{test.options, random.below(4), random.one_in(3)};
    std::vector<Repeat> expected;
    for (const BruteRepeat& repeat : test.repeats) {
      const bool of_kind = options.right_maximal ? repeat.right_maximal
                                                 : repeat.is_maximal() && repeat.is_canonical();
      if (!of_kind || !test.is_wanted(repeat) || repeat.documents < options.min_documents) continue;
      expected.push_back(repeat.as_result());
      expected.back().documents = repeat.documents;
    }
    std::vector<Repeat> found;
    count_documents(test.index, options, collect_in(found));
    EXPECT_EQ(found, expected);
    total += found.size();
  });
  EXPECT_GT(total, 3000);
}

TEST(DocumentCounts, LongestStringsEqualBruteForce) {
  std::size_t total = 0;
  for_each_sample(150, 200, [&](const Sample& sample, Random& random) {
    const RepeatCase test(strains_of(sample, random), random);
    std::vector<SharedString> expected;
    for (const BruteRepeat& repeat : test.repeats) {
      if (repeat.letters.size() < test.options.min_length || !repeat.is_canonical()) continue;
      for (Length documents = 2; documents <= repeat.documents; ++documents) {
        const SharedString shared{documents, repeat.places.front(), repeat.letters.size()};
        if (expected.size() + 2 == documents) expected.push_back(shared);
        SharedString& best = expected[documents - 2];
        if (std::tie(best.length, shared.place) < std::tie(shared.length, best.place))
          best = shared;
      }
    }
    EXPECT_EQ(find_longest_shared(test.index, test.options), expected);
    total += expected.size();
  });
  EXPECT_GT(total, 500);
}

}  // namespace
}  // namespace sapwood::test
