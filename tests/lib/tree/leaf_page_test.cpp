// Leaf pages have the bytes that docs/file-format.md gives, in each version, and damage to them is
// never read past.

#include "rows/leaf_page.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "support/samples.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood::test {
namespace {

TreeLayout random_leaf_layout(Random& random) {
  return {.alphabet = random.pick({Alphabet::dna, Alphabet::dna, Alphabet::text}),
          .page_size = random.pick<std::uint64_t>({64, 128, 512, 4096}),
          .position_width = random.pick({4U, 5U, 6U}),
          .version = random.pick({1U, 2U, 2U})};
}

// Positions and LCPs of any width, with long LCPs from none to all.
std::vector<Row> random_leaf_rows(Random& random, const TreeLayout& layout) {
  const auto some_limit = [&](std::size_t least_bits) {
    return std::size_t{1} << random.between(least_bits, std::size_t{8} * layout.position_width);
  };
  const std::size_t positions = some_limit(1);
  const std::size_t lcps = some_limit(9);
  const auto long_per_mille = random.pick<std::size_t>({0, 10, 500, 1000});
  const std::size_t symbols = layout.alphabet == Alphabet::dna ? 5 : 257;
  std::vector<Row> rows(random.between(1, layout.page_size / 3));
  for (Row& row : rows) {
    const Length lcp = random.below(1000) >= long_per_mille ? random.below(256)
                       : random.one_in(4)                   ? random.between(254, 257)
                                                            : random.below(lcps);
    const auto branch = static_cast<Symbol>(random.below(symbols));
    const auto bwt_symbol = static_cast<Symbol>(random.below(symbols));
    row = {Suffix(Position(random.below(positions)), bwt_symbol),
           Fork(lcp, branch, random.one_in(2))};
  }
  return rows;
}

// Appends a column bit by bit, and returns its width. A `width` of 0 asks for the least that does.
Byte append_column(const std::vector<std::uint64_t>& values, unsigned width, Bytes& page) {
  for (const std::uint64_t value : values) {
    while (value >> width != 0) ++width;
  }
  std::size_t bit = 0;
  for (const std::uint64_t value : values) {
    for (unsigned i = 0; i < width; ++i, ++bit) {
      if (bit % 8 == 0) page.push_back(0);
      page.back() |= static_cast<Byte>((value >> i & 1) << bit % 8);
    }
  }
  return static_cast<Byte>(width);
}

// The page of exactly these rows, which is too long if they do not fit.
Bytes page_by_definition(const TreeLayout& layout, std::span<const Row> rows) {
  const bool dna = layout.alphabet == Alphabet::dna;
  const bool first = layout.version == 1;
  Bytes page(rows.size() * (dna ? 2 : 4));
  std::vector<std::uint64_t> positions;
  std::vector<std::uint64_t> last_column;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Length lcp = rows[i].lcp();
    const int branch = rows[i].fork.branch();
    const int bwt_symbol = rows[i].suffix.bwt_symbol();
    const int symbols =
        dna ? branch + 8 * bwt_symbol : std::min(branch, 1) + 8 * std::min(bwt_symbol, 1);
    page[i] = static_cast<Byte>(first ? std::min<Length>(lcp, 255) : lcp % 256);
    page[rows.size() + i] = static_cast<Byte>(symbols + (rows[i].fork.previous_ends() ? 64 : 0) +
                                              (!first && lcp >= 256 ? 128 : 0));
    if (!dna) {
      page[2 * rows.size() + i] = static_cast<Byte>(std::max(branch - 1, 0));
      page[3 * rows.size() + i] = static_cast<Byte>(std::max(bwt_symbol - 1, 0));
    }
    positions.push_back(rows[i].position().value);
    if (lcp >= (first ? 255 : 256)) last_column.push_back(first ? lcp : lcp / 256);
  }
  const unsigned width = first ? 8 * layout.position_width : 0;
  Bytes foot{append_column(positions, width, page), append_column(last_column, width, page)};
  foot.resize(first ? 0 : 8);
  page.resize(std::max(page.size(), layout.page_size - foot.size()));
  for (const Byte byte : foot) page.push_back(byte);
  return page;
}

TEST(LeafPages, HoldAsManyRowsAsFitInTheBytesOfTheDefinition) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    Random random(1);
    for (int round = 0; round < 300 && !HasFailure(); ++round) {
      SCOPED_TRACE(std::string(hwy::TargetName(target)) + ", round " + std::to_string(round));
      const TreeLayout layout = random_leaf_layout(random);
      const std::vector<Row> rows = random_leaf_rows(random, layout);
      Bytes page(layout.page_size, 0xEE);
      const std::size_t count = LeafPage::write(layout, rows, page.data());
      EXPECT_EQ(page, page_by_definition(layout, std::span(rows).first(count)));
      EXPECT_EQ(LeafPage::rows_that_fit(layout, rows), count);
      EXPECT_LE(count, LeafPage::most_rows(layout));
      if (count == rows.size()) continue;
      EXPECT_GT(page_by_definition(layout, std::span(rows).first(count + 1)).size(), page.size());
      const Length positions = (Length{1} << 8 * layout.position_width) - 1;
      EXPECT_GE(2 * count, LeafPage::usual_rows(layout, positions));
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(LeafPages, GiveBackAnyRangeOfTheirRows) {
  Random random(2);
  for (int round = 0; round < 600; ++round) {
    const TreeLayout layout = random_leaf_layout(random);
    const std::vector<Row> rows = random_leaf_rows(random, layout);
    Bytes bytes(layout.page_size);
    const std::size_t count = LeafPage::write(layout, rows, bytes.data());
    const LeafPage page(layout, bytes.data(), count);
    const std::size_t first = random.one_in(2) ? 0 : random.below(count);
    std::vector<Row> decoded(random.one_in(2) ? count - first : random.below(count - first));
    page.read(first, decoded);
    ASSERT_TRUE(std::equal(decoded.begin(), decoded.end(), &rows[first])) << round;
    Bytes spare;
    const Byte* short_lcps = page.short_lcps(spare);
    for (std::size_t i = 0; i < count; ++i) {
      ASSERT_EQ(page.position(i), rows[i].position()) << round;
      ASSERT_EQ(short_lcps[i], std::min<Length>(rows[i].lcp(), 255)) << round;
    }
  }
}

TEST(LeafPages, NameEachKindOfDamage) {
  // 8 LCPs, 8 marks, 30 bytes of positions and 10 of high parts fill the page up to its foot.
  const TreeLayout layout{.page_size = 64};
  std::vector<Row> rows(8, {Suffix(Position(1U << 29), 1), Fork(1U << 17, 1, false)});
  Bytes sound(layout.page_size);
  ASSERT_EQ(LeafPage::write(layout, rows, sound.data()), rows.size());
  const auto fault = [&](std::size_t offset, Byte value) {
    Bytes page = sound;
    page[offset] = value;
    try {
      LeafPage(layout, page.data(), rows.size()).read(0, rows);
    } catch (const DamagedIndex& damage) {
      return std::string(damage.what());
    }
    return std::string("no damage");
  };
  EXPECT_EQ(fault(56, 30), "no damage");
  EXPECT_EQ(fault(56, 33), "a page's positions overflow it");
  EXPECT_EQ(fault(57, 41), "a page's long LCPs are too wide");
  EXPECT_EQ(fault(57, 11), "a page's long LCPs overflow it");
  EXPECT_EQ(fault(47, 0), "a page's long LCP is short");
  EXPECT_THROW(LeafPage(layout, sound.data(), 15).position(0), DamagedIndex);
  EXPECT_THROW(LeafPage(layout, sound.data(), 29), DamagedIndex);
}

// Under the sanitizers, this shows that nothing outside a page is read. Elsewhere, it shows that
// nothing outside it has an effect.
TEST(LeafPages, OfAnyBytesAreReadWithinTheirBounds) {
  Random random(3);
  int refusals = 0;
  constexpr int rounds = 4000;
  for (int round = 0; round < rounds; ++round) {
    TreeLayout layout = random_leaf_layout(random);
    layout.page_size = random.pick<std::uint64_t>({64, 256});
    Bytes page(layout.page_size);
    for (Byte& byte : page) byte = static_cast<Byte>(random.one_in(4) ? 255 : random.below(256));
    page[page.size() - 8] %= 50;
    page[page.size() - 7] %= 50;
    const std::size_t count = random.between(1, page.size() / random.pick({2U, 6U, 10U}));
    const std::size_t first = random.below(count);
    const auto rows_in = [&](const Bytes& bytes) {
      std::vector<Row> rows(count - first);
      try {
        const LeafPage leaf(layout, bytes.data(), count);
        Bytes spare;
        EXPECT_GE(leaf.short_lcps(spare)[count - 1], bytes[count - 1]);
        const Position last = leaf.position(count - 1);
        leaf.read(first, rows);
        EXPECT_EQ(rows.back().position(), last);
      } catch (const DamagedIndex&) {
        rows.clear();
      }
      return rows;
    };
    Bytes followed = page;
    followed.resize(8 * page.size(), 0x5A);
    const std::vector<Row> rows = rows_in(page);
    ASSERT_TRUE(rows == rows_in(followed)) << round;
    refusals += rows.empty() ? 1 : 0;
  }
  EXPECT_GT(refusals, rounds / 5);
  EXPECT_LT(refusals, rounds * 4 / 5);
}

TEST(LeafPages, TakeAtLeastTheLeastSizeOfAnIndex) {
  for_each_sample(4, 2500, [](const Sample& sample, Random& random) {
    const Index index = build_index(sample.text(), random_index_options(random));
    const RowTable& rows = index.tree().rows;
    ASSERT_LE(LeafPage::least_bytes(rows.layout(), rows.size()), rows.stored_bytes());
  });
  const Index index = build_index(Sample{{}, {Random(4).letters("ACGT", 100000)}}.text());
  const RowTable& rows = index.tree().rows;
  EXPECT_LE(LeafPage::least_bytes(rows.layout(), rows.size()), rows.stored_bytes());
  EXPECT_GE(LeafPage::least_bytes(rows.layout(), rows.size()), rows.stored_bytes() * 9 / 10);
}

// Nearly every LCP is long here. Version 1 spends 10 bytes on such a row, and version 2 has 16 bits
// of LCP and marks, 18 of position, and up to 6 of high part.
TEST(LeafPages, OfRelatedGenomesTakeHalfTheRoomOfVersion1) {
  Random random(5);
  Sample strains{{}, {random.letters("ACGT", 10000)}};
  while (strains.records.size() < 20) {
    strains.records.push_back(strains.records[random.below(strains.records.size())]);
    strains.records.back()[random.below(10000)] = 'A';
  }
  const Text text = strains.text();
  const auto bytes_a_row = [&](std::uint64_t version) {
    const Index index = build_index(text, {.version = version});
    return static_cast<double>(index.tree().rows.stored_bytes()) / 200000;
  };
  EXPECT_GT(bytes_a_row(1), 9.5);
  EXPECT_LT(bytes_a_row(2), 5.1);
}

}  // namespace
}  // namespace sapwood::test
