// The parts that the tables of seeds share, against their definitions.

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "seeds/bloom_filter.hpp"
#include "seeds/bucket_search.hpp"
#include "support/samples.hpp"

namespace sapwood::test {
namespace {

std::uint64_t random_seed_hash(Random& random) { return random.below(~std::size_t{0}); }

// The two bits that a hash sets, numbered through the whole filter.
std::array<std::uint64_t, 2> bloom_bits_of(std::uint64_t hash, unsigned block_bits) {
  const std::uint64_t block = hash >> (64 - block_bits);
  const std::uint64_t rest = hash << block_bits;
  return {64 * block + (rest >> 58), 64 * block + (rest << 6 >> 58)};
}

TEST(BloomFilter, PassesExactlyTheHashesWhoseBitsAreSet) {
  Random random(1);
  for (unsigned block_bits = 1; block_bits <= 10; ++block_bits) {
    detail::BloomFilter filter(block_bits);
    std::set<std::uint64_t> set_bits;
    std::vector<std::uint64_t> held(random.below(16 * filter.block_count()));
    for (std::uint64_t& hash : held) {
      hash = random_seed_hash(random);
      filter.insert(hash);
      for (const std::uint64_t bit : bloom_bits_of(hash, block_bits)) set_bits.insert(bit);
    }
    for (const std::uint64_t hash : held) ASSERT_TRUE(filter.may_hold(hash));
    for (int i = 0; i < 2000; ++i) {
      const std::uint64_t hash = random_seed_hash(random);
      const auto [one, other] = bloom_bits_of(hash, block_bits);
      ASSERT_EQ(filter.block_of(hash), one / 64);
      ASSERT_EQ(filter.may_hold(hash), set_bits.contains(one) && set_bits.contains(other));
    }
  }
}

TEST(BloomFilter, PassesFewAbsentHashes) {
  Random random(2);
  detail::BloomFilter filter(12);
  for (std::size_t i = 0; i < 4 * filter.block_count(); ++i) {
    filter.insert(random_seed_hash(random));
  }
  int passed = 0;
  for (int i = 0; i < 100'000; ++i) passed += filter.may_hold(random_seed_hash(random)) ? 1 : 0;
  EXPECT_LT(passed, 2000);
}

TEST(BucketSearch, FindsTheEntriesThatHaveTheKey) {
  const auto key_of = [](std::uint64_t entry) { return entry / 100; };
  Random random(4);
  for (int round = 0; round < 500; ++round) {
    std::vector<std::uint64_t> bucket(random.below(20));
    for (std::uint64_t& entry : bucket) entry = random.between(100, 899);
    std::sort(bucket.begin(), bucket.end());
    for (std::uint64_t key = 0; key < 10; ++key) {
      std::vector<std::uint64_t> expected = bucket;
      std::erase_if(expected, [&](std::uint64_t entry) { return key_of(entry) != key; });
      const auto found = detail::equal_range_by_counting<std::uint64_t>(bucket, key, key_of);
      ASSERT_EQ(std::vector(found.begin(), found.end()), expected);
    }
  }
}

}  // namespace
}  // namespace sapwood::test
