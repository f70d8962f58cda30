#include <cstdlib>

#include "sapwood/base/buffer.hpp"
#include "sapwood/base/memory_limit.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/base/progress.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

class MemoryLimits : public ScratchTest {};

TEST_F(MemoryLimits, AreTheLeastOfAControlGroupAndItsAncestors) {
  write("two/proc/self/cgroup", "0::/jobs/mine\n");
  write("two/sys/fs/cgroup/jobs/memory.max", "2000000\n");
  write("two/sys/fs/cgroup/jobs/mine/memory.max", "max\n");
  write("two/sys/fs/cgroup/other/memory.max", "1000\n");
  EXPECT_EQ(system_memory_limit("two").bytes, 1900000);
  write("one/proc/self/cgroup", "5:cpu:/other\n4:memory:/mine\n0::/\n");
  write("one/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
  write("one/sys/fs/cgroup/memory/mine/memory.limit_in_bytes", "4000000\n");
  EXPECT_EQ(system_memory_limit("one").bytes, 3800000);
  EXPECT_EQ(system_memory_limit("one").origin, "its container or control group");
}

TEST_F(MemoryLimits, CountOnlyMemoryThatWasFilled) {
  constexpr std::size_t size = std::size_t{64} << 20;
  const std::uint64_t before = memory_use().filled;
  Buffer<char> block(size);
  EXPECT_LT(memory_use().filled, before + size / 2);
  std::fill_n(block.data(), size, 1);
  EXPECT_GT(memory_use().filled, before + size / 2);
}

TEST(Stages, TheInnermostIsShown) {
  EXPECT_FALSE(current_progress());
  Stage outer("outer", 0, "bytes", Stage::Pace::told);
  outer.advance(7);
  {
    Stage inner("inner", 40, "rows", Stage::Pace::told);
    inner.reach(10);
    EXPECT_EQ(current_progress()->share, 0.25);
  }
  EXPECT_EQ(current_progress()->title, "outer");
  EXPECT_EQ(current_progress()->done, 7);
  EXPECT_FALSE(current_progress()->share);
}

TEST(Stages, FollowTheOutermostLoop) {
  const Stage stage("loops", 100, "letters", Stage::Pace::of_loops);
  std::vector<double> seen;
  with_threads(1, [&] {
    parallel_for(4, [&](std::size_t) {
      parallel_for(9, [](std::size_t) {});
      seen.push_back(current_progress()->done);
    });
  });
  EXPECT_THAT(seen, testing::ElementsAre(0, 25, 50, 75));
  EXPECT_FALSE(current_progress()->share);
}

}  // namespace
}  // namespace sapwood::test
