// The vector kernels agree with plain loops, on each instruction set that the processor has.

#include "base/kernels.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>

#include "support/samples.hpp"

namespace sapwood::test {
namespace {

// Runs `check` with each instruction set that this processor has, down to the portable one.
void for_each_instruction_set(const std::function<void(Random&)>& check) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    Random random(1);
    for (int round = 0; round < 300; ++round) check(random);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Kernels, CountEqualWordsFindsThePlantedDifference) {
  for_each_instruction_set([](Random& random) {
    const std::size_t count = random.below(40);
    const auto shift = static_cast<unsigned>(random.below(64));
    std::vector<std::uint64_t> other(count + 1);
    for (std::uint64_t& word : other) word = random.below(~std::size_t{0});
    std::vector<std::uint64_t> aligned(count);
    for (std::size_t i = 0; i < count; ++i) {
      aligned[i] = static_cast<std::uint64_t>((kernels::ByteMask{other[i]} << 64 | other[i + 1]) >>
                                              (64 - shift));
    }
    const std::size_t planted = random.below(count + 1);
    if (planted < count) aligned[planted] ^= std::uint64_t{1} << random.below(64);
    EXPECT_EQ(kernels::count_equal_words(aligned.data(), other.data(), shift, count), planted);
  });
}

TEST(Kernels, FindPrefixesListsThoseInRange) {
  for_each_instruction_set([](Random& random) {
    std::vector<std::uint64_t> words(40);
    for (std::uint64_t& word : words) word = random.below(~std::size_t{0});
    const kernels::PackedSpan letters{words.data(), random.below(100), random.below(200),
                                      random.pick({2U, 8U})};
    const auto bits = static_cast<unsigned>(random.between(1, 16 / letters.bits)) * letters.bits;
    const std::size_t most = random.below(std::size_t{1} << bits);
    const kernels::PrefixRange range{bits, random.below(most + 1), most};
    std::vector<std::uint32_t> expected;
    for (std::uint32_t i = 0; i < letters.count; ++i) {
      const std::uint64_t bit = (letters.first + i) * letters.bits;
      const std::uint64_t prefix = kernels::shifted_word(&words[bit / 64], bit % 64) >> (64 - bits);
      if (prefix >= range.least && prefix <= range.most) expected.push_back(i);
    }
    std::vector<std::uint32_t> offsets(letters.count + kernels::spare_offsets);
    offsets.resize(kernels::find_prefixes(letters, range, offsets.data()));
    EXPECT_EQ(offsets, expected);
  });
}

TEST(Kernels, SortDistinctSorts) {
  for_each_instruction_set([](Random& random) {
    std::vector<std::uint64_t> keys(random.below(random.pick<std::size_t>({7, 20, 400})));
    for (std::size_t i = 0; i < keys.size(); ++i)
      keys[i] = random.below(16) << 60 | (i * 7919 % 1009);
    std::vector<std::uint64_t> expected = keys;
    std::sort(expected.begin(), expected.end());
    kernels::sort_distinct(keys);
    EXPECT_EQ(keys, expected);
  });
}

TEST(Kernels, SortFewOrdersStringsOfBits) {
  using kernels::FewStrings;
  for_each_instruction_set([](Random& random) {
    // Nearly periodic, so that strings share long prefixes.
    std::vector<std::uint64_t> words(40, 0x9249249249249249);
    for (std::size_t flips = random.below(6); flips > 0; --flips) {
      words[random.below(words.size())] ^= std::uint64_t{1} << random.below(64);
    }
    FewStrings strings;
    strings.count = random.between(2, FewStrings::most);
    std::vector<std::pair<std::string, std::uint32_t>> expected;
    for (std::uint32_t i = 0; i < strings.count; ++i) {
      strings.starts[i] = 64 * random.below(28) + random.pick<std::size_t>({0, 0, 0, 6, 62});
      strings.lengths[i] = static_cast<std::uint32_t>(
          random.one_in(3) ? random.below(FewStrings::look) : FewStrings::look);
      std::string bits;
      for (std::size_t at = strings.starts[i]; bits.size() < strings.lengths[i]; ++at) {
        bits += (words[at / 64] << at % 64 >> 63) == 0 ? '0' : '1';
      }
      expected.emplace_back(bits, i);
    }
    std::sort(expected.begin(), expected.end());
    kernels::sort_few(words.data(), strings);
    for (std::size_t i = 0; i < strings.count; ++i) {
      ASSERT_EQ(strings.order[i], expected[i].second);
      if (i == 0) continue;
      const std::string& before = expected[i - 1].first;
      EXPECT_EQ(strings.shared[i],
                std::ranges::mismatch(before, expected[i].first).in1 - before.begin());
    }
  });
}

TEST(Kernels, EqualBytesMarksEachEqualByte) {
  for_each_instruction_set([](Random& random) {
    Bytes bytes(kernels::byte_mask_size);
    for (Byte& byte : bytes) byte = static_cast<Byte>(random.below(256));
    const std::size_t count = random.below(bytes.size() + 1);
    const kernels::ByteMask mask = kernels::equal_bytes(bytes.data(), count, 0x83, 0x81);
    for (std::size_t i = 0; i < count; ++i)
      EXPECT_EQ((mask >> i & 1) != 0, (bytes[i] & 0x83) == 0x81);
  });
}

TEST(Kernels, OpenByWindowTakesTheGreatestWindowMinimum) {
  for_each_instruction_set([](Random& random) {
    const std::size_t width = random.between(1, random.one_in(4) ? 127 : 9);
    Bytes values(2 * width + random.below(150));
    for (Byte& value : values)
      value = static_cast<Byte>(random.one_in(width) ? random.below(256) : 255);
    Bytes opened = values;
    kernels::open_by_window(opened, width);
    for (std::size_t i = width - 1; i + width <= values.size(); ++i) {
      Byte greatest = 0;
      for (std::size_t first = i + 1 - width; first <= i; ++first) {
        greatest = std::max(greatest, *std::min_element(&values[first], &values[first] + width));
      }
      ASSERT_EQ(opened[i], greatest);
    }
  });
}

}  // namespace
}  // namespace sapwood::test
