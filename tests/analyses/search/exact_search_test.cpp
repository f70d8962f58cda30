// Exact search against a scan of the text, and the listing of suffixes in order.

#include "sapwood/analyses/exact_search.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "sapwood/analyses/suffix_order.hpp"
#include "support/brute_force.hpp"

namespace sapwood::test {
namespace {

Strands random_strands(const Sample& sample, Random& random) {
  return sample.options.alphabet == Alphabet::dna && random.one_in(2) ? Strands::both
                                                                      : Strands::forward;
}

Sample random_patterns(const Sample& sample, Random& random) {
  Sample patterns{{sample.options.alphabet, random_strands(sample, random)},
                  {"", "A", "AT", "ANA", "AXA"}};
  for (int i = 0; i < 40 && !sample.records.empty(); ++i) {
    const std::string& record = sample.records[random.below(sample.records.size())];
    patterns.records.push_back(
        record.substr(random.below(record.size() + 1), random.between(1, 12)));
  }
  return patterns;
}

// The hits that a limit keeps are the first by strand, and then in suffix order.
std::vector<Hit> scan_for(const Sample& sample, const Sample& patterns, RecordNumber pattern,
                          Length max_hits, Length& cut_patterns) {
  std::vector<std::tuple<Strand, Symbols, Place>> found;
  for (RecordNumber record; record.value < sample.records.size(); ++record) {
    const Symbols text = symbols_of(sample, record.value, Strand::forward);
    for (const Strand strand : strands_of(patterns)) {
      for (const std::size_t at : occurrences(text, symbols_of(patterns, pattern.value, strand))) {
        found.emplace_back(strand, text.substr(at, text.find(u'\0', at) - at),
                           Place{record, at, strand});
      }
    }
  }
  std::sort(found.begin(), found.end());
  if (found.size() > max_hits) ++cut_patterns;
  std::vector<Hit> hits;
  for (std::size_t i = 0; i < std::min(found.size(), max_hits); ++i)
    hits.push_back({pattern, std::get<Place>(found[i])});
  std::sort(hits.begin(), hits.end());
  return hits;
}

TEST(ExactSearch, ListsAndCountsWhatAScanFinds) {
  for_each_sample(50, 1200, [](Sample sample, Random& random) {
    sample.options.strands = random_strands(sample, random);
    if (random.one_in(3)) sample.records_per_document = 1000000;
    const Index index = build_index(sample.text(), random_index_options(random));
    const Sample patterns = random_patterns(sample, random);
    const SearchOptions options{random.pick<Length>({1, 3, 70, ~Length{0}, ~Length{0}}),
                                random.pick<Length>({0, 5000})};
    ExactSearch search(index, options);
    std::vector<Hit> hits;
    std::vector<PatternCount> counts;
    search.list(patterns.text(), collect_in(hits));
    search.count(patterns.text(), collect_in(counts));

    ASSERT_EQ(counts.size(), patterns.records.size());
    std::vector<Hit> expected;
    Length cut_patterns = 0;
    for (RecordNumber pattern; pattern.value < counts.size(); ++pattern) {
      const std::vector<Hit> own =
          scan_for(sample, patterns, pattern, options.max_hits, cut_patterns);
      std::set<std::size_t> documents;
      for (const Hit& hit : own) documents.insert(sample.document_of(hit.place.record.value));
      const PatternCount& count = counts[pattern.value];
      ASSERT_EQ(std::tuple(count.pattern, count.occurrences, count.documents),
                std::tuple(pattern, own.size(), documents.size()));
      collect_in(expected)(own);
    }
    ASSERT_EQ(hits, expected);
    ASSERT_EQ(search.cut_patterns(), 2 * cut_patterns);
  });
}

TEST(ExactSearch, KeepsPatternsInOrderAcrossManyTasks) {
  Random random(9);
  const std::string letters = random.letters("ACGT", 9000);
  Sample patterns;
  std::vector<Hit> expected;
  for (std::size_t at = 0; at + 30 <= letters.size(); ++at) {
    patterns.records.push_back(letters.substr(at, 30));
    expected.push_back({RecordNumber(at), {RecordNumber(0), at}});
  }
  const Index index = build_index(Sample{{}, {letters}}.text());
  std::vector<Hit> hits;
  ExactSearch(index, {.expected_patterns = expected.size()})
      .list(patterns.text(), collect_in(hits));
  EXPECT_EQ(hits, expected);
}

TEST(SuffixOrder, ListsTheForwardSuffixesWhicheverStrandsAreHeld) {
  for_each_sample(30, 1200, [](Sample sample, Random& random) {
    const Text forward = sample.text();
    const std::vector<Row> expected = sorted_rows(sample);
    sample.options.strands = random_strands(sample, random);
    std::vector<SortedSuffix> suffixes;
    list_suffixes(build_index(sample.text(), random_index_options(random)), collect_in(suffixes));
    ASSERT_EQ(suffixes.size(), expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) {
      ASSERT_EQ(forward.position_of(suffixes[i].place, 1), expected[i].position());
      ASSERT_EQ(suffixes[i].lcp, expected[i].lcp());
    }
  });
}

}  // namespace
}  // namespace sapwood::test
