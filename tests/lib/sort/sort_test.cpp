// The suffix sorter and its parts (SA-IS, range minima, LCE queries, the prefix scan) agree with
// naive versions.

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "sort/head_sort.hpp"
#include "sort/induced_sort.hpp"
#include "sort/lce.hpp"
#include "sort/prefix_scan.hpp"
#include "support/brute_force.hpp"
#include "support/classic_rows.hpp"
#include "support/sorter_rows.hpp"

namespace sapwood::test {
namespace {

TEST(InducedSort, EqualsComparingWholeSuffixes) {
  for_each_sample(60, 1500, [](const Sample& sample, Random&) {
    const Symbols symbols = laid_out(sample).substr(1);
    const std::vector<std::uint32_t> text(symbols.begin(),
                                          symbols.end() - (symbols.empty() ? 0 : 1));
    std::vector<std::uint32_t> expected(text.size());
    std::iota(expected.begin(), expected.end(), 0);
    std::sort(expected.begin(), expected.end(), [&](std::uint32_t left, std::uint32_t right) {
      return std::lexicographical_compare(text.begin() + left, text.end(), text.begin() + right,
                                          text.end());
    });
    std::vector<std::uint32_t> order(text.size());
    induced_sort(text, 257, order);
    ASSERT_EQ(order, expected);
  });
}

TEST(RangeMinimum, EqualsAScan) {
  Random random(2);
  for (const std::size_t size : {1U, 31U, 32U, 33U, 64U, 100U, 700U, 1024U}) {
    std::vector<std::uint32_t> values(size);
    for (std::uint32_t& value : values) value = static_cast<std::uint32_t>(random.below(100000));
    const RangeMinimum<std::uint32_t> minimum(values);
    for (std::size_t begin = 0; begin < size; ++begin) {
      std::uint32_t least = values[begin];
      for (std::size_t end = begin + 1; end <= size; ++end) {
        least = std::min(least, values[end - 1]);
        ASSERT_EQ(minimum(begin, end), least);
      }
    }
  }
}

TEST(Lce, EqualsComparingLetterByLetter) {
  for_each_sample(40, 3000, [](const Sample& left, Random& random) {
    const bool one_text = random.one_in(2);
    const Sample right = one_text ? left : random_sample(random, left.options.alphabet, 1000, left);
    const Text left_text = left.text();
    const Text right_text = right.text();
    const Lce lce(left_text.letters, (one_text ? left_text : right_text).letters,
                  {random.pick<Length>({4, 4, 5, 8, 19, 112}), random.below(2)});
    const Symbols left_symbols = laid_out(left);
    const Symbols right_symbols = laid_out(right);
    for (int round = 0; round < 500; ++round) {
      const std::size_t at = random.below(left_symbols.size());
      std::size_t other =
          right_symbols.find(left_symbols.substr(at, 6), random.below(right_symbols.size()));
      if (other == Symbols::npos) other = random.below(right_symbols.size());
      ASSERT_EQ(lce(Position(at), Position(other)),
                shared_length(SymbolView(left_symbols).substr(at),
                              SymbolView(right_symbols).substr(other)));
    }
  });
}

TEST(HeadSort, EqualsAComparisonSort) {
  Random random(7);
  std::vector<std::uint64_t> spare;
  for (const std::size_t size : {0U, 511U, 512U, 3000U, 5000U}) {
    std::vector<std::uint64_t> keys(size);
    for (std::size_t i = 0; i < size; ++i) {
      const std::uint64_t top = scramble(random.below(random.one_in(4) ? 3 : size)) >> 42;
      keys[i] = top << 42 | random.below(4) << 30 | i;
    }
    std::vector<std::uint64_t> expected = keys;
    std::ranges::sort(expected);
    sort_by_top_bits(keys, spare);
    EXPECT_EQ(keys, expected);
  }
}

TEST(SuffixSorter, EqualsComparingWholeSuffixes) {
  for_each_sample(150, 2500, [](Sample sample, Random& random) {
    if (sample.options.alphabet == Alphabet::dna && random.one_in(3))
      sample.options.strands = Strands::both;
    ASSERT_EQ(sorter_rows(sample.text(), random_index_options(random).sort), sorted_rows(sample));
  });
}

// Long stretches are listed in blocks of 4,096, and by other code where no sentinel is near.
TEST(PrefixScan, DescribesTheSuffixesOfLongStretchesAsOneByOne) {
  Random random(5);
  for (const std::size_t past_blocks : {0U, 20U, 34U, 1021U, 1022U, 1023U}) {
    const Text text =
        Sample{{}, {random.letters("ACGT", 8192 + past_blocks), random.letters("ACGT", 13000)}}
            .text();
    const LetterView letters = text.letters.view();
    const PrefixScan scan(letters, {}, 5);
    using Entry = std::tuple<std::size_t, Length, Symbol, std::uint64_t>;
    std::vector<Entry> expected;
    for (Position at(1); at.value < letters.size(); ++at) {
      if (letters.is_sentinel(at)) continue;
      const std::size_t prefix = scan.prefix_of(at);
      const Symbol bwt_symbol = letters.symbol(at - 1);
      if (prefix < 100) continue;
      expected.emplace_back(prefix, at.value, bwt_symbol,
                            ListedSuffix(letters, Suffix(at, bwt_symbol), 0, 5).head);
    }
    std::vector<Entry> found;
    scan.find(Position(0), Position(letters.size()), 100, scan.prefixes() - 1,
              [&](std::size_t prefix, const auto& describe) {
                const ListedSuffix listed = describe();
                ASSERT_EQ(LengthNote(2).length(listed.suffix),
                          letters.sentinel_distance(listed.position(), LengthNote(2).limit()));
                found.emplace_back(prefix, listed.position().value,
                                   LengthNote(2).bwt_symbol(listed.suffix), listed.head);
              });
    std::ranges::sort(found, {}, [](const Entry& entry) { return std::get<1>(entry); });
    ASSERT_EQ(found, expected) << past_blocks;
  }
}

TEST(SuffixSorter, SortsTandemRunsHoweverTheyEnd) {
  for_each_sample(25, 10, [](Sample sample, Random& random) {
    const std::string unit = random.letters("ACGT", random.pick<std::size_t>({1, 2, 3, 7, 40}));
    sample.records.emplace_back();
    for (std::size_t repeats = random.between(1, 3); repeats > 0; --repeats) {
      sample.records.back() += repeated(unit, random.between(100, 900));
      sample.records.back() += random.letters("ACGTX", random.below(3));
    }
    ASSERT_EQ(sorter_rows(sample.text(), random_index_options(random).sort), sorted_rows(sample));
  });
}

TEST(SuffixSorter, GivesTheKnownOrderOfALongRunOfOneLetter) {
  constexpr Length size = 700000;
  const std::vector<Row> rows = sorter_rows(Sample{{}, {repeated("A", size)}}.text(), {});
  ASSERT_EQ(rows.size(), size);
  for (Length i = 0; i < size; ++i) {
    ASSERT_EQ(rows[i].position().value, size - i);
    ASSERT_EQ(rows[i].lcp(), i);
  }
}

TEST(SuffixSorter, EqualsTheClassicalConstructionOnLongRepetitiveTexts) {
  Random random(3);
  const std::string unit = random.letters("ACGT", 3000);
  Sample reads;
  while (reads.records.size() < 1000) reads.records.push_back(unit.substr(random.below(2900), 100));
  for (const Sample& sample :
       {Sample{{}, {fibonacci_word(300000)}}, Sample{{}, {repeated(unit.substr(0, 171), 300000)}},
        Sample{{}, {repeated(unit, 300000) + "A"}}, reads,
        related_sample(random, Alphabet::dna, 20000, 5, 150)}) {
    const Text text = sample.text();
    ASSERT_TRUE(sorter_rows(text, {.trigger_gap = 0}) == classic_rows(text));
  }
}

}  // namespace
}  // namespace sapwood::test
