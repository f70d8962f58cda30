// Shards merge to the bytes of a single build, and work that outgrows memory or the disk spills or
// is refused.

#include "sapwood/base/budget.hpp"
#include "store/index_shards.hpp"
#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

class IndexShards : public ScratchTest {};

TEST_F(IndexShards, JoinToTheBytesOfOneBuildWhateverThePassesAndMethod) {
  for_each_sample(30, 2500, [](Sample sample, Random& random) {
    if (sample.options.alphabet == Alphabet::dna && random.one_in(3))
      sample.options.strands = Strands::both;
    const Text text = sample.text();
    IndexOptions options = random_index_options(random);
    IndexFile("whole.sap").build(text, options);
    std::vector<std::string> paths(random.pick<std::size_t>({1, 2, 3, 7, 20}));
    for (std::size_t i = 0; i < paths.size(); ++i) {
      options.sort.shard = {i, paths.size()};
      options.sort.pass_rows = random.pick<Length>({0, 100, 300});
      options.sort.trigger_gap = random.pick({0U, 2U});
      StagedFile shard(paths[i] = "shard" + std::to_string(i));
      write_index_shard(text, options, {}, shard.file());
      shard.publish(StagedFile::Durability::cached);
    }
    std::reverse(paths.begin(), paths.end());
    std::vector<ShardReader> shards = open_shards(paths);
    merge_index_shards(shards, IndexFile("joined.sap"));
    ASSERT_TRUE(read("joined.sap") == read("whole.sap"));
  });
}

class Budgets : public ScratchTest {};

TEST_F(Budgets, ASequentialBufferMovesToANamelessFileAndKeepsItsValues) {
  const BudgetScope scope({{memory_use().filled + (Length{48} << 20), "a test"}, "."});
  Buffer<std::uint64_t> values(Use::sequential);
  for (std::uint64_t i = 0; i < 6'000'000; ++i) values.push_back(i * i);
  EXPECT_TRUE(values.spilled());
  EXPECT_THAT(listing(), testing::IsEmpty());
  for (std::uint64_t i = 0; i < values.size(); i += 997) ASSERT_EQ(values[i], i * i);
}

TEST_F(Budgets, TooLittleRoomOnADiskIsRefusedWithTheAmount) {
  const auto never = [](const WriteAt&) -> Header {
    throw std::logic_error("it went on to write");
  };
  EXPECT_THAT(
      error_of([&] { IndexFile("x.sap").fill(Length{1} << 60, never); }),
      testing::ContainsRegex("x.sap: needs at least 1099511627777 MiB on its disk, which has"));
  EXPECT_THAT(listing(), testing::IsEmpty());
}

}  // namespace
}  // namespace sapwood::test
