// The parallel loops keep their order, pass on exceptions, and share the work of a Once.

#include "sapwood/base/parallel.hpp"

#include <gtest/gtest.h>

#include <chrono>
#include <numeric>
#include <stdexcept>
#include <thread>

namespace sapwood::test {
namespace {

// Waits for another thread to do the same, and gives up only if none ever will.
bool meet(std::atomic<int>& arrived) {
  ++arrived;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
  while (arrived < 2 && std::chrono::steady_clock::now() < deadline) std::this_thread::yield();
  return arrived >= 2;
}

TEST(Parallel, ConsumesInOrderWhatWasProduced) {
  std::vector<std::size_t> expected(5000);
  std::iota(expected.begin(), expected.end(), 0);
  std::vector<std::size_t> consumed;
  with_threads(4, [&] {
    parallel_in_order<std::size_t>(
        expected.size(), [](std::size_t task, std::size_t& state) { state = task; },
        [&](std::size_t, std::size_t state) { consumed.push_back(state); });
  });
  EXPECT_EQ(consumed, expected);
}

TEST(Parallel, AnExceptionReachesTheCaller) {
  const auto fail_once = [](std::size_t task) {
    if (task == 70) throw std::runtime_error("task 70");
  };
  EXPECT_THROW(with_threads(3, [&] { parallel_for(100, fail_once); }), std::runtime_error);
}

TEST(Parallel, AThreadThatWaitsForOnceHelpsWithIt) {
  Once once;
  std::atomic<int> outside = 0;
  std::atomic<int> inside = 0;
  int runs = 0;
  with_threads(2, [&] {
    parallel_for(2, [&](std::size_t) {
      EXPECT_TRUE(meet(outside));
      once.run([&] {
        ++runs;
        parallel_for(2, [&](std::size_t) { EXPECT_TRUE(meet(inside)); });
      });
    });
  });
  EXPECT_EQ(runs, 1);
}

}  // namespace
}  // namespace sapwood::test
