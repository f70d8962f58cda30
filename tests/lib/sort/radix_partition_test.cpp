// The parallel counting sort, against a stable sort.

#include "sort/radix_partition.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "sapwood/base/parallel.hpp"
#include "support/samples.hpp"

namespace sapwood::test {
namespace {

TEST(RadixPartition, EqualsAStableSortByPart) {
  // An item is its part, and a serial number.
  using Item = std::pair<std::size_t, std::size_t>;
  Random random(3);
  for (int round = 0; round < 200; ++round) {
    const std::size_t parts = random.between(1, 20);
    std::vector<std::vector<Item>> tasks(random.below(6));
    std::vector<Item> expected;
    for (std::vector<Item>& items : tasks) {
      items.resize(random.below(30));
      for (Item& item : items) item = expected.emplace_back(random.below(parts), expected.size());
    }
    std::sort(expected.begin(), expected.end());

    RadixPartition partition(tasks.size(), parts);
    parallel_for(tasks.size(), [&](std::size_t task) {
      for (const Item& item : tasks[task]) ++partition.counters(task)[item.first];
    });
    const std::vector<std::size_t> starts = partition.lay_out();
    ASSERT_EQ(starts.size(), parts + 1);
    for (std::size_t part = 0; part <= parts; ++part) {
      const auto first = std::lower_bound(expected.begin(), expected.end(), Item(part, 0));
      ASSERT_EQ(starts[part], static_cast<std::size_t>(first - expected.begin()));
    }
    std::vector<Item> placed(starts.back());
    parallel_for(tasks.size(), [&](std::size_t task) {
      for (const Item& item : tasks[task]) placed.at(partition.counters(task)[item.first]++) = item;
    });
    ASSERT_EQ(placed, expected);
  }
}

}  // namespace
}  // namespace sapwood::test
