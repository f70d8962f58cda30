// Search with mismatches against a scan of the text, under every kind of plan.

#include "sapwood/analyses/approximate_search.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "search/seed_plan.hpp"
#include "support/brute_repeats.hpp"

namespace sapwood::test {
namespace {

// For each letter of one strand of a pattern, the symbols that it matches.
std::vector<Symbols> matched_symbols(const std::string& pattern, Strand strand, Alphabet alphabet,
                                     bool degenerate) {
  static const std::map<char, std::string> codes = {
      {'R', "AG"},  {'Y', "CT"},  {'S', "CG"},  {'W', "AT"},  {'K', "GT"},  {'M', "AC"},
      {'B', "CGT"}, {'D', "AGT"}, {'H', "ACT"}, {'V', "ACG"}, {'N', "ACGT"}};
  std::vector<Symbols> sets;
  for (const char letter : pattern) {
    const auto code = codes.find(to_upper(letter));
    std::string letters = degenerate && code != codes.end() ? code->second : std::string(1, letter);
    if (strand == Strand::reverse) letters = reverse_complement(letters);
    sets.push_back(symbols_of(letters, {alphabet}));
  }
  if (strand == Strand::reverse) std::reverse(sets.begin(), sets.end());
  return sets;
}

std::vector<Hit> hits_by_definition(const Sample& sample, const Sample& patterns,
                                    RecordNumber pattern, const ApproximateOptions& options) {
  std::vector<Hit> hits;
  for (const Strand strand : strands_of(patterns)) {
    const std::vector<Symbols> sets = matched_symbols(patterns.records[pattern.value], strand,
                                                      sample.options.alphabet, options.degenerate);
    for (RecordNumber record; record.value < sample.records.size() && !sets.empty(); ++record) {
      const Symbols text = symbols_of(sample, record.value, Strand::forward);
      for (std::size_t at = 0; sets.size() <= text.size() && at < text.size(); ++at) {
        if (!options.circular && at + sets.size() > text.size()) break;
        Length count = 0;
        for (std::size_t i = 0; i < sets.size() && count <= options.mismatches; ++i) {
          const auto symbol = text[(at + i) % text.size()];
          if (symbol == 0 || sets[i].find(symbol) == Symbols::npos) ++count;
        }
        if (count <= options.mismatches) hits.push_back({pattern, {record, at, strand}, count});
      }
    }
  }
  std::sort(hits.begin(), hits.end());
  return hits;
}

Sample mutated_patterns(const Sample& sample, Random& random) {
  const bool both = sample.options.alphabet == Alphabet::dna && !random.one_in(3);
  Sample patterns{{sample.options.alphabet, both ? Strands::both : Strands::forward},
                  {"ACA", "", "T", "NN"}};
  for (int i = 0; i < 14 && !sample.records.empty(); ++i) {
    const std::string& record = sample.records[random.below(sample.records.size())];
    // Some run over the origin.
    std::string pattern = (random.one_in(3) ? record + record : record)
                              .substr(random.below(record.size() + 1),
                                      random.between(1, random.pick({8, 20, 20, 90})));
    for (char& letter : pattern) {
      if (!is_sequence_letter(letter)) continue;
      if (std::string_view("NnXR*-.").find(letter) != std::string::npos && !random.one_in(4)) {
        letter = random.letters("ACGT", 1)[0];
      }
      if (random.one_in(pattern.size() / 2 + 2))
        letter = random.letters("ACGTACGTRYSWKMBDHVNn-", 1)[0];
    }
    patterns.records.push_back(both && random.one_in(2) ? reverse_complement(pattern) : pattern);
  }
  return patterns;
}

// Skewed so that exact seeds, seeds with errors and scans are each chosen.
ApproximateOptions random_approximate_options(Alphabet alphabet, Random& random) {
  return {.mismatches = random.pick<Length>({0, 1, 1, 2, 2, 3, 3, 4, 7}),
          .degenerate = alphabet == Alphabet::dna && random.one_in(2),
          .expected_patterns = random.pick<Length>({0, 5000}),
          .costs = random.pick<detail::SearchCosts>(
              {{}, {1, 1, 1e5}, {0.01, 100, 10}, {0.01, 100, 10}, {1e-4, 1e3, 100}}),
          .circular = random.one_in(3)};
}

void expect_hits(ApproximateSearch& search, const Sample& sample, const Sample& patterns,
                 const std::function<std::vector<Hit>(RecordNumber)>& expected_for) {
  std::vector<Hit> hits;
  std::vector<PatternCount> counts;
  search.list(patterns.text(), collect_in(hits));
  search.count(patterns.text(), collect_in(counts));
  ASSERT_EQ(counts.size(), patterns.records.size());
  std::vector<Hit> expected;
  for (RecordNumber pattern; pattern.value < counts.size(); ++pattern) {
    const std::vector<Hit> own = expected_for(pattern);
    std::set<std::size_t> documents;
    for (const Hit& hit : own) documents.insert(sample.document_of(hit.place.record.value));
    const PatternCount& count = counts[pattern.value];
    ASSERT_EQ(std::tuple(count.pattern, count.occurrences, count.documents),
              std::tuple(pattern, own.size(), documents.size()))
        << patterns.records[pattern.value];
    collect_in(expected)(own);
  }
  ASSERT_EQ(hits, expected);
}

TEST(ApproximateSearch, FindsWhatAScanFindsWhateverThePlan) {
  for_each_sample(70, 700, [](const Sample& given, Random& random) {
    const Sample sample = with_random_strands(given, random);
    const Index index = build_index(sample.text(), random_index_options(random));
    for (int turn = 0; turn < (sample.options.alphabet == Alphabet::dna ? 3 : 1); ++turn) {
      const Sample patterns = mutated_patterns(sample, random);
      const ApproximateOptions options =
          random_approximate_options(sample.options.alphabet, random);
      ApproximateSearch search(index, options);
      expect_hits(search, sample, patterns, [&](RecordNumber pattern) {
        return hits_by_definition(sample, patterns, pattern, options);
      });
    }
  });
}

TEST(ApproximateSearch, KeepsHitsNearAnAnchorAndThenTheBest) {
  for_each_sample(25, 500, [](const Sample& sample, Random& random) {
    const Index index = build_index(sample.text(), random_index_options(random));
    const Sample patterns = mutated_patterns(sample, random);
    ApproximateOptions options = random_approximate_options(sample.options.alphabet, random);
    options.mismatches = random.below(3);
    options.max_hits = random.pick<Length>({1, 4, ~Length{0}});
    const Sample anchor{patterns.options, {patterns.records.back()}};
    const std::vector<Hit> anchors = hits_by_definition(sample, anchor, RecordNumber(0), options);
    const auto distance = random.pick<Length>({0, 1, 30, ~Length{0}});
    const auto is_far = [&](const Hit& hit) {
      return std::none_of(anchors.begin(), anchors.end(), [&](const Hit& other) {
        const auto [low, high] = std::minmax(hit.place.start, other.place.start);
        const Length other_way = sample.records[hit.place.record.value].size() - (high - low);
        return other.place.record == hit.place.record &&
               (high - low <= distance || (options.circular && other_way <= distance));
      });
    };
    ApproximateSearch search(index, options);
    search.keep_near(anchor.text(), distance);
    Length cut = 0;
    expect_hits(search, sample, patterns, [&](RecordNumber pattern) {
      std::vector<Hit> hits = hits_by_definition(sample, patterns, pattern, options);
      std::erase_if(hits, is_far);
      std::ranges::sort(hits, {},
                        [](const Hit& hit) { return std::pair(hit.mismatches, hit.place); });
      if (hits.size() > options.max_hits) ++cut;
      hits.resize(std::min<Length>(hits.size(), options.max_hits));
      std::sort(hits.begin(), hits.end());
      return hits;
    });
    ASSERT_EQ(search.cut_patterns(), 2 * cut);
  });
}

TEST(SeedPlanner, SuitsGuidesAndReadsInALargeGenome) {
  Text genome;
  genome.letter_count = genome.letters.size = 3'000'000'000;
  const Text patterns = Sample{
      {},
      {repeated("ACGTT", 20), repeated("ACGTT", 100),
       "ACGTTGCATGCA" + repeated("N", 40) +
           "TTGACCGATGCA"}}.text();
  const LetterView letters = patterns.letters.view();
  const auto plan = [&](Length pattern, Length mismatches) {
    return detail::SeedPlanner(genome, mismatches, {})
        .plan({patterns, letters, RecordNumber(pattern), Strand::forward, true});
  };
  EXPECT_TRUE(plan(0, 3).misses_wildcards());
  EXPECT_LT(plan(0, 3).cost, 1e7);
  EXPECT_EQ(plan(1, 2).look_ups, 3);
  EXPECT_LT(plan(2, 1).cost, 1e5);
  EXPECT_TRUE(plan(0, 20).seeds.empty());
}

}  // namespace
}  // namespace sapwood::test
