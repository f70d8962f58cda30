// MEMs, MUMs and matching statistics, against their definitions.

#include <gtest/gtest.h>

#include <map>

#include "matches/seed_join.hpp"
#include "sapwood/analyses/matching_statistics.hpp"
#include "sapwood/analyses/mems.hpp"
#include "sapwood/analyses/mums.hpp"
#include "support/brute_force.hpp"

namespace sapwood::test {
namespace {

detail::MatchTuning random_tuning(Random& random) {
  if (random.one_in(5)) return {};
  return {.probe_length = random.pick<Length>({1, 3, 10, 128}),
          .segment_length = random.pick<Length>({1, 4, 30, 2048}),
          .many_rows = random.pick<Length>({0, 1, 4, 32}),
          .most_waiting = random.pick<Length>({1, 10, 100000}),
          .extension = {random.pick({2U, 4U, 11U}), random.pick<Length>({0, 1000})},
          .slabs = random.pick<Length>({0, 0, 2, 5})};
}

Sample query_for(const Sample& reference, Random& random) {
  const Alphabet alphabet = reference.options.alphabet;
  Sample query = random.one_in(4)
                     ? reference
                     : random_sample(random, alphabet, random.between(1, 400), reference);
  if (alphabet == Alphabet::dna && !random.one_in(3)) query.options.strands = Strands::both;
  return query;
}

// Copies of `letters` on some strands of the records for which `counts` holds.
std::size_t copies_in(
    const Sample& sample, const Symbols& letters, const std::vector<Strand>& strands,
    const std::function<bool(std::size_t)>& counts = [](std::size_t) { return true; }) {
  std::size_t copies = 0;
  for (std::size_t record = 0; record < sample.records.size(); ++record) {
    for (const Strand strand : strands) {
      if (counts(record)) copies += occurrences(symbols_of(sample, record, strand), letters).size();
    }
  }
  return copies;
}

// A maximal match, and the copies of its letters on the reference's forward strand.
std::vector<std::pair<BruteMatch, std::size_t>> counted_matches(const Sample& reference,
                                                                const Sample& query,
                                                                Length min_length) {
  const Symbols text = laid_out(reference);
  std::map<Symbols, std::size_t> copies;
  std::vector<std::pair<BruteMatch, std::size_t>> counted;
  for (const BruteMatch& match : maximal_matches(reference, query, min_length)) {
    if (!copies.contains(match.letters))
      copies[match.letters] = occurrences(text, match.letters).size();
    counted.emplace_back(match, copies[match.letters]);
  }
  return counted;
}

bool is_unique(const BruteMatch& match, const Sample& reference, const Sample& query,
               Uniqueness uniqueness) {
  const Place& place = match.match.query;
  if (uniqueness == Uniqueness::mummer) {
    return copies_in(query, match.letters, {place.strand},
                     [&](std::size_t record) { return record == place.record.value; }) == 1;
  }
  std::vector<Strand> strands = {Strand::forward};
  if (query.options.alphabet == Alphabet::dna) strands.push_back(Strand::reverse);
  const auto same_file = [&](std::size_t record) {
    return query.document_of(record) == query.document_of(place.record.value);
  };
  return uniqueness == Uniqueness::reference ||
         (copies_in(reference, match.letters, strands) == 1 &&
          copies_in(query, match.letters, strands, same_file) == 1);
}

TEST(Mems, EqualTheDefinition) {
  std::size_t total = 0;
  for_each_sample(120, 500, [&](const Sample& reference, Random& random) {
    const Sample query = query_for(reference, random);
    const MemOptions options{random.pick<Length>({1, 2, 5, 9, 14, 40}),
                             random.pick<Length>({1, 2, 7, ~Length{0}, ~Length{0}, ~Length{0}}),
                             random_tuning(random)};
    std::vector<Match> expected;
    for (const auto& [match, copies] : counted_matches(reference, query, options.min_length)) {
      if (copies <= options.max_copies) expected.push_back(match.match);
    }
    std::vector<Match> found;
    find_mems(build_index(reference.text(), random_index_options(random)), query.text(), options,
              collect_in(found));
    ASSERT_EQ(found, expected);
    total += found.size();
  });
  EXPECT_GT(total, 10000);
}

TEST(Mems, WithoutAnIndexEqualTheDefinition) {
  std::size_t joined = 0;
  std::size_t given_up = 0;
  for_each_sample(80, 700, [&](const Sample& reference, Random& random) {
    const Sample query = query_for(reference, random);
    const Text text = reference.text();
    const Text query_text = query.text();
    MemOptions options{text.letters.view().letters_per_word() + random.pick<Length>({0, 1, 4, 19})};
    options.tuning = random_tuning(random);
    options.tuning.least_join_step = 1;
    options.tuning.join_patience = random.pick<Length>({1, 1000, 1000});
    std::vector<Match> expected;
    for (const BruteMatch& match : maximal_matches(reference, query, options.min_length)) {
      expected.push_back(match.match);
    }
    std::vector<Match> found;
    find_mems(text, query_text, options, collect_in(found));
    ASSERT_EQ(found, expected);
    (detail::join_seeds(text.letters.view(), query_text.letters.view(), options.min_length,
                        options.tuning)
         ? joined
         : given_up) += found.size();
  });
  EXPECT_GT(joined, 2000);
  EXPECT_GT(given_up, 2000);
}

TEST(Mums, EqualTheDefinitionOfEachKindOfUniqueness) {
  std::map<Uniqueness, std::size_t> totals;
  for_each_sample(120, 500, [&](const Sample& reference, Random& random) {
    const Sample query = query_for(reference, random);
    const Index index = build_index(reference.text(), random_index_options(random));
    const auto min_length = random.pick<Length>({1, 3, 6, 12, 30});
    const auto matches = counted_matches(reference, query, min_length);
    for (const Uniqueness uniqueness :
         {Uniqueness::mummer, Uniqueness::reference, Uniqueness::strict}) {
      std::vector<Match> expected;
      for (const auto& [match, copies] : matches) {
        if (copies == 1 && is_unique(match, reference, query, uniqueness))
          expected.push_back(match.match);
      }
      std::vector<Match> found;
      find_mums(index, query.text(), {min_length, uniqueness, random_tuning(random)},
                collect_in(found));
      ASSERT_EQ(found, expected) << "uniqueness " << static_cast<int>(uniqueness);
      totals[uniqueness] += found.size();
    }
  });
  EXPECT_GT(totals[Uniqueness::reference], totals[Uniqueness::mummer]);
  EXPECT_GT(totals[Uniqueness::mummer], totals[Uniqueness::strict]);
  EXPECT_GT(totals[Uniqueness::strict], 300);
}

TEST(Matches, OfALongRunOfOneLetterWithItselfAreKnown) {
  constexpr Length size = 100000;
  const Sample homopolymer{{}, {repeated("A", size)}};
  const Index index = build_index(homopolymer.text());
  std::vector<Match> mums;
  find_mums(index, homopolymer.text(), {}, collect_in(mums));
  EXPECT_EQ(mums, (std::vector<Match>{{{}, {}, size}}));
  Length count = 0;
  find_mems(index, homopolymer.text(), {}, [&](std::span<const Match> matches) {
    for (const Match& match : matches) {
      ASSERT_EQ(std::min(match.query.start, match.reference.start), 0);
      ASSERT_EQ(match.query.start + match.reference.start + match.length, size);
    }
    count += matches.size();
  });
  EXPECT_EQ(count, 2 * (size - 20) + 1);
}

TEST(Matches, RefuseWhatTheyCannotAnswer) {
  const Text dna = Sample{{}, {"ACGT"}}.text();
  const Text protein = Sample{{Alphabet::protein}, {"MKL"}}.text();
  const Sink<Match> ignore = [](std::span<const Match>) {};
  EXPECT_THROW(find_mums(build_index(dna), protein, {}, ignore), std::invalid_argument);
  EXPECT_THROW(find_mems(build_index(with_strands(dna, Strands::both)), dna, {}, ignore),
               std::invalid_argument);
  EXPECT_THROW(find_mems(build_index(dna), dna, {.min_length = 0}, ignore), std::invalid_argument);
}

// The longest match of `rest` on any strand of the reference, at its first place.
Match longest_match(const Sample& reference, const std::vector<Symbols>& strands, SymbolView rest) {
  Match best;
  for (std::size_t i = 0; i < strands.size(); ++i) {
    const std::size_t count = strands_of(reference).size();
    for (std::size_t at = 0; at < strands[i].size(); ++at) {
      const Length length = shared_length(rest, SymbolView(strands[i]).substr(at));
      const Place place{RecordNumber(i / count),
                        i % count == 0 ? at : strands[i].size() - at - length, Strand(i % count)};
      if (length > best.length || (length == best.length && place < best.reference)) {
        best = {{}, place, length};
      }
    }
  }
  return best;
}

TEST(MatchingStatistics, AndTheLongestCommonSubstringEqualTheDefinition) {
  for_each_sample(50, 400, [](Sample reference, Random& random) {
    Sample query = query_for(reference, random);
    std::swap(reference.options.strands, query.options.strands);
    const Index index = build_index(reference.text(), random_index_options(random));
    std::vector<Symbols> strands;
    for (std::size_t record = 0; record < reference.records.size(); ++record) {
      for (const Strand strand : strands_of(reference)) {
        strands.push_back(symbols_of(reference, record, strand));
      }
    }
    const MatchStatisticOptions options{random.pick<Length>({0, 0, 5}), random_tuning(random)};
    std::vector<MatchStatistic> expected;
    std::optional<Match> longest;
    for (RecordNumber record; record.value < query.records.size(); ++record) {
      const Symbols letters = symbols_of(query, record.value, Strand::forward);
      for (std::size_t at = 0; at < letters.size(); ++at) {
        Match match = longest_match(reference, strands, SymbolView(letters).substr(at));
        if (match.length < options.min_length) continue;
        expected.push_back({{record, at}, match.length});
        match.query = {record, at, std::exchange(match.reference.strand, Strand::forward)};
        if (match.length > longest.value_or(Match()).length) longest = match;
      }
    }
    std::vector<MatchStatistic> found;
    find_matching_statistics(index, query.text(), options, collect_in(found));
    ASSERT_TRUE(found == expected);
    ASSERT_EQ(find_longest_common_substring(index, query.text(), options), longest);
  });
}

}  // namespace
}  // namespace sapwood::test
