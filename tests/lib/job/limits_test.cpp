// The limits that control groups and Slurm set are read rightly, as is the memory in use.

#include <cstdlib>

#include "job/control_groups.hpp"
#include "sapwood/base/buffer.hpp"
#include "sapwood/base/memory_limit.hpp"
#include "sapwood/base/parallel.hpp"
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

TEST_F(MemoryLimits, IncludeTheOneAtWhichAGroupIsThrottled) {
  write("proc/self/cgroup", "0::/mine\n");
  write("sys/fs/cgroup/mine/memory.max", "max\n");
  write("sys/fs/cgroup/mine/memory.high", "2000000\n");
  EXPECT_EQ(system_memory_limit(".").bytes, 1900000);
}

TEST_F(MemoryLimits, OfSlurmMayHaveAUnit) {
  const auto limit = [](const char* size) {
    setenv("SLURM_MEM_PER_NODE", size, 1);
    const MemoryLimit found = system_memory_limit("nowhere");
    unsetenv("SLURM_MEM_PER_NODE");
    return found.bytes;
  };
  EXPECT_EQ(limit("1G"), limit("1024"));
  EXPECT_EQ(limit("4G"), limit("4096M"));
  EXPECT_EQ(limit("102400K"), limit("100"));
  EXPECT_EQ(limit("100"), (std::uint64_t{100} << 20) / 20 * 19);
}

class CpuQuotas : public ScratchTest {};

TEST_F(CpuQuotas, AreRoundedUpToCores) {
  write("two/proc/self/cgroup", "0::/jobs/mine\n");
  write("two/sys/fs/cgroup/jobs/mine/cpu.max", "max 100000\n");
  EXPECT_EQ(control_group_cores("two"), 0);
  write("two/sys/fs/cgroup/jobs/cpu.max", "250000 100000\n");
  EXPECT_EQ(control_group_cores("two"), 3);
  write("one/proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/mine\n");
  write("one/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  write("one/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  write("one/sys/fs/cgroup/cpu/mine/cpu.cfs_quota_us", "50000\n");
  write("one/sys/fs/cgroup/cpu/mine/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(control_group_cores("one"), 1);
}

TEST_F(MemoryLimits, CountOnlyMemoryThatWasFilled) {
  constexpr std::size_t size = std::size_t{64} << 20;
  const std::uint64_t before = memory_use().filled;
  Buffer<char> block(size);
  EXPECT_LT(memory_use().filled, before + size / 2);
  std::fill_n(block.data(), size, 1);
  EXPECT_GT(memory_use().filled, before + size / 2);
}

}  // namespace
}  // namespace sapwood::test
