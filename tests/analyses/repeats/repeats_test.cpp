// Repeats, maximal pairs, masks and tandem repeats, against brute force.

#include "sapwood/analyses/repeats.hpp"

#include <gtest/gtest.h>

#include <map>

#include "sapwood/analyses/mask.hpp"
#include "sapwood/analyses/repeat_pairs.hpp"
#include "sapwood/analyses/tandem_runs.hpp"
#include "support/brute_repeats.hpp"

namespace sapwood::test {
namespace {

// Returns how many there were.
std::size_t expect_repeats(const RepeatCase& test, RepeatKind kind,
                           const std::function<bool(const BruteRepeat&)>& is_of_kind) {
  std::vector<Repeat> expected;
  std::vector<RepeatCopy> expected_copies;
  for (const BruteRepeat& repeat : test.repeats) {
    if (!repeat.is_maximal() || !repeat.is_canonical() || !test.is_wanted(repeat)) continue;
    if (!is_of_kind(repeat)) continue;
    expected.push_back(repeat.as_result());
    repeat.append_copies(expected_copies);
  }
  std::vector<Repeat> found;
  find_repeats(test.index, kind, test.options, collect_in(found));
  EXPECT_EQ(found, expected);
  std::vector<RepeatCopy> copies;
  find_repeat_copies(test.index, kind, test.options, collect_in(copies));
  EXPECT_EQ(copies, expected_copies);
  return expected.size();
}

TEST(Repeats, MaximalOnesEqualBruteForce) {
  std::size_t total = 0;
  for_each_sample(100, 300, [&](const Sample& sample, Random& random) {
    total += expect_repeats(RepeatCase(sample, random), RepeatKind::maximal,
                            [](const BruteRepeat&) { return true; });
  });
  EXPECT_GT(total, 3000);
}

TEST(Repeats, SupermaximalOnesEqualBruteForce) {
  std::size_t total = 0;
  for_each_sample(200, 150, [&](const Sample& sample, Random& random) {
    const RepeatCase test(sample, random);
    total += expect_repeats(test, RepeatKind::supermaximal, [&](const BruteRepeat& repeat) {
      return std::ranges::none_of(test.repeats, [&](const BruteRepeat& other) {
        return other.is_maximal() && other.letters.size() > repeat.letters.size() &&
               other.letters.find(repeat.letters) != SymbolView::npos;
      });
    });
  });
  EXPECT_GT(total, 500);
}

TEST(Repeats, NearSupermaximalOnesEqualBruteForce) {
  std::size_t total = 0;
  for_each_sample(200, 150, [&](const Sample& sample, Random& random) {
    const RepeatCase test(sample, random);
    // The longest copy of a maximal repeat that starts at each place.
    std::vector<std::vector<Length>> longest;
    for (const std::string& record : test.sample.records) longest.emplace_back(record.size());
    for (const BruteRepeat& repeat : test.repeats) {
      for (const Place& place : repeat.places) {
        Length& length = longest[place.record.value][place.start];
        if (repeat.is_maximal()) length = std::max<Length>(length, repeat.letters.size());
      }
    }
    total += expect_repeats(test, RepeatKind::near_supermaximal, [&](const BruteRepeat& repeat) {
      const Length length = repeat.letters.size();
      return std::ranges::any_of(repeat.places, [&](const Place& place) {
        for (Length back = 0; back <= place.start; ++back) {
          const Length other = longest[place.record.value][place.start - back];
          if (other > length && other >= back + length) return false;
        }
        return true;
      });
    });
  });
  EXPECT_GT(total, 1000);
}

TEST(Repeats, ShardsAgreeThoughTheirIndexesLeaveOutDifferentRows) {
  for_each_sample(10, 600, [&](const Sample& sample, Random& random) {
    RepeatOptions options{.min_length = random.pick<Length>({2, 6, 12}), .max_copies = 30};
    std::vector<RepeatCopy> whole;
    find_repeat_copies(build_index(sample.text()), RepeatKind::maximal, options, collect_in(whole));
    std::vector<RepeatCopy> joined;
    for (options.shard = {0, 4}; options.shard.number < 4; ++options.shard.number) {
      IndexOptions layout = random_index_options(random);
      layout.sort.only_repeats_of = random.one_in(3) ? 0 : options.min_length;
      find_repeat_copies(build_index(sample.text(), layout), RepeatKind::maximal, options,
                         collect_in(joined));
    }
    EXPECT_EQ(joined, whole);
  });
}

TEST(Repeats, AnIndexOfRepeatsAloneGivesTheSame) {
  Length rows_left_out = 0;
  for_each_sample(150, 600, [&](Sample sample, Random& random) {
    sample = with_random_strands(sample, random);
    const RepeatOptions options{.min_length = random.pick<Length>({1, 2, 3, 4, 6, 9, 20, 40}),
                                .max_copies = 30,
                                .forward_only = random.one_in(5)};
    IndexOptions layout = random_index_options(random);
    const Index whole = build_index(sample.text(), layout);
    layout.sort.only_repeats_of = options.min_length;
    const Index pruned = build_index(sample.text(), layout);
    rows_left_out += whole.header().rows - pruned.header().rows;
    const auto results_of = [&](const Index& index) {
      std::vector<RepeatCopy> copies;
      for (const RepeatKind kind :
           {RepeatKind::maximal, RepeatKind::supermaximal, RepeatKind::near_supermaximal}) {
        find_repeat_copies(index, kind, options, collect_in(copies));
      }
      std::vector<RepeatPair> pairs;
      find_repeat_pairs(index, options, collect_in(pairs));
      return std::pair(copies, pairs);
    };
    EXPECT_EQ(results_of(pruned), results_of(whole));
  });
  EXPECT_GT(rows_left_out, 10000);
}

// GGATCC is its own reverse complement, and has one place, so it is no repeat. Its arms GGA and TCC
// are thus copies of a repeat that lies inside no other.
TEST(Repeats, APalindromeAtOnePlaceHidesNoRepeat) {
  const Sample sample{{.strands = Strands::both}, {"GGATCC", "GGA"}};
  std::vector<Repeat> found;
  find_repeats(build_index(sample.text()), RepeatKind::supermaximal, {.min_length = 3},
               collect_in(found));
  EXPECT_EQ(found, std::vector<Repeat>({{{RecordNumber(0), 0}, 3, 3}}));
}

void add_maximal_pairs(const BruteRepeat& repeat, std::vector<RepeatPair>& pairs) {
  for (const BruteOccurrence& first : repeat.occurrences) {
    if (first.place.strand == Strand::reverse) continue;
    for (const BruteOccurrence& second : repeat.occurrences) {
      if ((first.before == second.before && first.before != 0) ||
          (first.after == second.after && first.after != 0) ||
          Place{second.place.record, second.place.start} <= first.place) {
        continue;
      }
      pairs.push_back({first.place, second.place, repeat.letters.size()});
    }
  }
}

TEST(Repeats, PairsEqualBruteForce) {
  std::size_t inverted = 0;
  for_each_sample(80, 200, [&](Sample sample, Random& random) {
    for (std::string& record : sample.records) record.resize(std::min<Length>(record.size(), 270));
    const RepeatCase test(sample, random);
    std::vector<RepeatPair> expected;
    for (const BruteRepeat& repeat : test.repeats) {
      if (test.is_wanted(repeat)) add_maximal_pairs(repeat, expected);
    }
    std::vector<RepeatPair> found;
    find_repeat_pairs(test.index, test.options, collect_in(found));
    RepeatOptions untuned = test.options;
    untuned.tuning = {};
    std::vector<RepeatPair> again;
    find_repeat_pairs(test.index, untuned, collect_in(again));
    EXPECT_EQ(found, again);
    std::ranges::sort(found);
    std::ranges::sort(expected);
    EXPECT_EQ(found, expected);
    for (const RepeatPair& pair : found) inverted += pair.second.strand == Strand::reverse ? 1 : 0;
  });
  EXPECT_GT(inverted, 1000);
}

TEST(Repeats, TheEstimateOfPairsIsOffByPalindromesAlone) {
  for_each_sample(30, 200, [&](const Sample& sample, Random& random) {
    const RepeatCase test(sample, random);
    const RepeatOptions options{.min_length = test.options.min_length,
                                .forward_only = test.options.forward_only};
    double pairs = 0;
    find_repeat_pairs(test.index, options, [&](auto some) { pairs += double(some.size()); });
    const bool both = test.sample.options.strands == Strands::both;
    EXPECT_GE(estimate_repeat_pairs(test.index, options), pairs);
    EXPECT_LE(estimate_repeat_pairs(test.index, options),
              pairs + (both ? double(test.index.text().letter_count) / 2 : 0));
  });
}

TEST(Mask, EqualsBruteForce) {
  std::size_t total = 0;
  for_each_sample(150, 200, [&](const Sample& sample, Random& random) {
    const RepeatCase test(sample, random);
    std::vector<std::string> marks;
    for (const std::string& record : test.sample.records)
      marks.emplace_back(record.size() + 1, ' ');
    const Length length = test.options.min_length;
    for (const BruteRepeat& repeat : test.repeats) {
      if (repeat.letters.size() != length || !test.is_wanted(repeat)) continue;
      for (const Place& place : repeat.places) {
        marks[place.record.value].replace(place.start, length, length, '#');
      }
    }
    std::vector<Region> expected;
    for (RecordNumber record; record.value < marks.size(); ++record) {
      const std::string& line = marks[record.value];
      for (std::size_t end = 0, at = 0; (at = line.find('#', end)) != std::string::npos;) {
        end = line.find(' ', at);
        expected.push_back({record, at, end - at});
      }
    }
    std::vector<Region> found;
    find_repeated_regions(test.index, test.options, collect_in(found));
    EXPECT_EQ(found, expected);
    total += found.size();
  });
  EXPECT_GT(total, 1000);
}

// Periods rise, so the first that a stretch is found with is its least.
std::map<std::pair<Length, Length>, Length> periodic_stretches(SymbolView letters) {
  std::map<std::pair<Length, Length>, Length> periods;
  for (Length period = 1; 2 * period <= letters.size(); ++period) {
    for (Length start = 0; start + period < letters.size(); ++start) {
      const Length shared = shared_length(letters.substr(start), letters.substr(start + period));
      if (shared >= period) periods.try_emplace({start, period + shared}, period);
      start += shared;
    }
  }
  return periods;
}

TEST(TandemRuns, EqualBruteForce) {
  std::size_t total = 0;
  for_each_sample(200, 400, [&](const Sample& given, Random& random) {
    const Sample sample = with_random_strands(given, random);
    const RepeatOptions options{.min_length = random.pick<Length>({1, 1, 3, 5, 8, 20}),
                                .min_copies = random.pick<Length>({0, 2, 2, 3}),
                                .max_copies = random.pick<Length>({1000, 1000, 4}),
                                .tuning = random_work_tuning(random)};
    std::vector<TandemRun> expected;
    for (RecordNumber record; record.value < sample.records.size(); ++record) {
      const Symbols letters = symbols_of(sample, record.value, Strand::forward);
      for (const auto& [stretch, period] : periodic_stretches(letters)) {
        const auto [start, length] = stretch;
        if (length < options.min_length || length / period < options.min_copies) continue;
        if (length / period <= options.max_copies)
          expected.push_back({{record, start}, length, period});
      }
    }
    std::vector<TandemRun> found;
    find_tandem_runs(sample.text(), options, collect_in(found), random_extension_options(random));
    EXPECT_EQ(found, expected);
    total += found.size();
  });
  EXPECT_GT(total, 5000);
}

}  // namespace
}  // namespace sapwood::test
