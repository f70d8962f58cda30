// Each classical construction gives the arrays of the literature's examples, and those of the
// definition for any type of letter.

#include "sapwood/suffix_array.hpp"

#include <gtest/gtest.h>
#include <sys/mman.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "support/brute_force.hpp"
#include "support/classic_rows.hpp"

namespace sapwood::test {
namespace {

using Entries = std::vector<std::uint32_t>;

class ClassicMethod : public testing::TestWithParam<SuffixArrayMethod> {
 protected:
  // Papers count positions from 1.
  static Entries from_one(IntegerString text) {
    Entries order = suffix_array(text, GetParam());
    for (std::uint32_t& at : order) ++at;
    return order;
  }

  template <class Integer>
  static void expect_as_defined(const std::vector<Integer>& text) {
    Entries order(text.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::uint32_t left, std::uint32_t right) {
      return std::lexicographical_compare(text.begin() + left, text.end(), text.begin() + right,
                                          text.end());
    });
    Entries lcps(text.size());
    for (std::size_t i = 1; i < order.size(); ++i) {
      const auto own = text.begin() + order[i];
      const auto differs = std::mismatch(own, text.end(), text.begin() + order[i - 1], text.end());
      lcps[i] = static_cast<std::uint32_t>(differs.first - own);
    }
    ASSERT_EQ(suffix_array(text, GetParam()), order) << testing::PrintToString(text);
    ASSERT_EQ(lcp_array(text, order), lcps) << testing::PrintToString(text);
  }

  // Strings with repeats, of letters that are small, extreme or anything.
  template <class Integer>
  static void expect_random_strings_as_defined() {
    using Limits = std::numeric_limits<Integer>;
    Random random(sizeof(Integer));
    for (int round = 0; round < 20; ++round) {
      std::vector<Integer> letters(random.pick<std::size_t>({2, 3, 10, 300}));
      for (Integer& letter : letters) {
        const auto small = static_cast<Integer>(random.below(9) - (Limits::is_signed ? 4 : 0));
        const auto any = static_cast<Integer>(random.below(~std::size_t{0}));
        letter =
            round % 2 == 0 ? small : random.pick({small, any, any, Limits::min(), Limits::max()});
      }
      std::vector<Integer> text(random.below(400));
      const std::size_t period = random.between(1, 200);
      for (std::size_t at = 0; at < text.size(); ++at) {
        const bool copied = at >= period && !random.one_in(30);
        text[at] = copied ? text[at - period] : letters[random.below(letters.size())];
      }
      ASSERT_NO_FATAL_FAILURE(expect_as_defined(text));
    }
  }
};

TEST_P(ClassicMethod, SortsTheExamplesOfTheLiterature) {
  // Figure 1.1 of Ko's thesis, and the string of names that its figure 2.3 leads to.
  EXPECT_EQ(from_one("MISSISSIPPI$"), (Entries{12, 11, 8, 5, 2, 1, 10, 9, 7, 4, 6, 3}));
  EXPECT_EQ(from_one(std::array{3, 3, 2, 1}), (Entries{4, 3, 2, 1}));
  // The string of names on which Skew recurses for the same word.
  EXPECT_EQ(from_one(std::array{3, 3, 2, 1, 5, 5, 4, 0}), (Entries{8, 4, 3, 2, 1, 7, 6, 5}));
  EXPECT_EQ(from_one("AGAGCGAGAGCGCGC#"),
            (Entries{16, 1, 7, 3, 9, 15, 5, 13, 11, 6, 2, 8, 14, 4, 12, 10}));
}

TEST_P(ClassicMethod, SortsEveryShortString) {
  for (const auto& [letters, longest] : {std::pair(2U, 10U), std::pair(3U, 6U)}) {
    for (unsigned size = 0, count = 1; size <= longest; ++size, count *= letters) {
      for (unsigned number = 0; number < count; ++number) {
        Bytes text;
        for (unsigned rest = number; text.size() < size; rest /= letters) {
          text.push_back(static_cast<Byte>(rest % letters));
        }
        ASSERT_NO_FATAL_FAILURE(expect_as_defined(text));
      }
    }
  }
}

TEST_P(ClassicMethod, SortsPeriodicAndFibonacciWords) {
  for (const std::size_t size : {232U, 233U, 234U, 700U}) {
    for (const std::string& word :
         {fibonacci_word(size), repeated("A", size), repeated("A", size) + 'C',
          repeated("AC", size), repeated("ABCDEFG", size), repeated("GFEDCBA", size)}) {
      ASSERT_NO_FATAL_FAILURE(expect_as_defined(Bytes(word.begin(), word.end())));
    }
  }
}

TEST_P(ClassicMethod, SortsIntegersOfEachWidthAndSign) {
  expect_random_strings_as_defined<std::uint8_t>();
  expect_random_strings_as_defined<std::int8_t>();
  expect_random_strings_as_defined<std::int16_t>();
  expect_random_strings_as_defined<std::uint32_t>();
  expect_random_strings_as_defined<std::int64_t>();
  expect_random_strings_as_defined<std::uint64_t>();
}

TEST_P(ClassicMethod, GivesTheRowsOfAText) {
  for_each_sample(8, 600, [](Sample sample, Random& random) {
    if (sample.options.alphabet == Alphabet::dna && random.one_in(2))
      sample.options.strands = Strands::both;
    ASSERT_EQ(classic_rows(sample.text(), GetParam()), sorted_rows(sample));
  });
}

std::string name_of_method(const testing::TestParamInfo<SuffixArrayMethod>& method) {
  return std::array{"SaIs", "KoAluru", "Skew", "PrefixDoubling"}[method.index];
}

INSTANTIATE_TEST_SUITE_P(Each, ClassicMethod,
                         testing::Values(SuffixArrayMethod::sa_is, SuffixArrayMethod::ko_aluru,
                                         SuffixArrayMethod::skew,
                                         SuffixArrayMethod::prefix_doubling),
                         name_of_method);

// Figure 1.1 of Ko's thesis, which gives each LCP one row earlier.
TEST(ClassicArrays, HoldTheLcpsOfMississippi) {
  EXPECT_EQ(lcp_array("MISSISSIPPI$", suffix_array("MISSISSIPPI$")),
            (Entries{0, 0, 1, 1, 4, 0, 0, 1, 0, 2, 1, 3}));
}

TEST(ClassicArrays, TakeCharsAsUnsignedAndZeroAsALetter) {
  const std::string text("\xFF\0a\0", 4);
  const Entries expected = {3, 1, 2, 0};
  EXPECT_EQ(suffix_array(text), expected);
  EXPECT_EQ(suffix_array(std::string_view(text)), expected);
  EXPECT_EQ(suffix_array(std::span(text)), expected);
  EXPECT_EQ(suffix_array(std::string_view()), Entries());
}

TEST(ClassicArrays, RefuseWhatIsNoSuffixArray) {
  EXPECT_THROW(lcp_array("abc", Entries{0, 1}), std::invalid_argument);
  EXPECT_THROW(lcp_array("abc", Entries{0, 1, 1}), std::invalid_argument);
  EXPECT_THROW(lcp_array("abc", Entries{0, 1, 3}), std::invalid_argument);
}

TEST(ClassicArrays, RefuseAStringThatIsTooLong) {
  const std::size_t size = max_suffix_array_size + 1;
  void* unread = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  ASSERT_NE(unread, MAP_FAILED);
  const std::string_view text(static_cast<const char*>(unread), size);
  EXPECT_THROW(suffix_array(text), std::length_error);
  EXPECT_THROW(lcp_array(text, {}), std::length_error);
  munmap(unread, size);
}

}  // namespace
}  // namespace sapwood::test
