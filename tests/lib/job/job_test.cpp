// A job's threads, budget, progress and messages are its own, and it can be cancelled.

#include <cstring>
#include <latch>
#include <thread>

#include "base/file.hpp"
#include "job/progress.hpp"
#include "sapwood/base/job.hpp"
#include "sapwood/update/index_writer.hpp"
#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::uint64_t mebibyte = 1 << 20;

class Jobs : public ScratchTest {
 protected:
  static Budget budget_of(std::uint64_t mebibytes, const std::string& origin) {
    return {{mebibytes * mebibyte, origin}, "."};
  }

  static Buffer<char> filled(std::uint64_t mebibytes, Use use = Use::dense) {
    Buffer<char> block(mebibytes * mebibyte, use);
    std::memset(block.data(), 1, block.size());
    return block;
  }

  // Does parallel work until `done`, or for so long that a watcher must have looked.
  static bool work_until(const std::function<bool()>& done) {
    for (int round = 0; round < 20'000; ++round) {
      if (done()) return true;
      parallel_for(2,
                   [](std::size_t) { std::this_thread::sleep_for(std::chrono::milliseconds(1)); });
    }
    return false;
  }

  static void work_until_stopped() {
    work_until([] { return false; });
  }

  static Text bases(std::size_t count) {
    return Sample{{}, {Random(count).letters("ACGT", count)}}.text();
  }
};

TEST_F(Jobs, TakeTheirThreadsAndBudgetFromTheScopesUnlessTheyHaveTheirOwn) {
  const BudgetScope scope(budget_of(100'000, "the scope"));
  const auto settings = [] { return std::pair(thread_count(), budget().memory.origin); };
  with_threads(3, [&] {
    EXPECT_THAT(Job().run(settings), testing::Pair(3, "the scope"));
    EXPECT_THAT(Job({.threads = 5, .budget = budget_of(500, "its own")}).run(settings),
                testing::Pair(5, "its own"));
    parallel_for(
        64, [&](std::size_t) { EXPECT_THAT(Job().run(settings), testing::Pair(3, "the scope")); });
  });
}

TEST_F(Jobs, TwoRunAtOnceWithinDifferentBudgets) {
  const Text text = bases(300'000);
  const Job small({.threads = 2, .budget = budget_of(64, "the small budget")});
  const Job large({.threads = 3, .budget = budget_of(1000, "the large budget")});
  std::latch both_have_filled(2);
  std::latch both_have_indexed(2);
  const auto work = [&](std::uint64_t mebibytes, const std::string& path) {
    const Buffer<char> block = filled(mebibytes);
    const std::string origin = budget().memory.origin;
    both_have_filled.arrive_and_wait();
    parallel_for(64, [&](std::size_t) { EXPECT_EQ(budget().memory.origin, origin); });
    EXPECT_NO_THROW(IndexFile(path).build(text));
    std::string refusal = error_of([] { expect_memory(100 * mebibyte, "more"); });
    const std::uint64_t charged = budget().memory.bytes - memory_to_spare();
    both_have_indexed.arrive_and_wait();
    return std::pair(refusal, charged / mebibyte);
  };
  std::pair<std::string, std::uint64_t> of_large;
  std::thread other([&] { of_large = large.run([&] { return work(128, "large.sap"); }); });
  const auto of_small = small.run([&] { return work(8, "small.sap"); });
  other.join();
  EXPECT_THAT(of_small.first, HasSubstr("the small budget allows 64 MiB"));
  EXPECT_EQ(of_large.first, "no error");
  EXPECT_LT(of_small.second, 40);
  EXPECT_GT(of_large.second, 128);
  EXPECT_TRUE(read("small.sap") == read("large.sap"));
  Index::open("small.sap").check();
}

TEST_F(Jobs, OneThatOutgrowsItsBudgetStopsAndTheOtherGoesOn) {
  std::string told;
  const Job greedy({.budget = budget_of(24, "its budget"),
                    .on_out_of_memory = [&](const std::string& message) { told = message; }});
  std::atomic<bool> stopped = false;
  std::thread other([&] {
    EXPECT_TRUE(Job({.budget = budget_of(500, "another")}).run([&] {
      return work_until([&] { return stopped.load(); });
    }));
  });
  const std::string error = error_of([&] {
    greedy.run([] {
      const Stage stage("hoarding", 0, "", Stage::Pace::told);
      const Buffer<char> block = filled(48);
      work_until_stopped();
    });
  });
  stopped = true;
  other.join();
  EXPECT_THAT(error, HasSubstr("out of memory while hoarding: its budget allows 24 MiB"));
  EXPECT_EQ(told, error);
}

TEST_F(Jobs, AreChargedForTheirOwnEarlierRunsAndNotForWhatTheProgramHolds) {
  const Job job({.budget = budget_of(200, "")});
  const Buffer<char> of_program = filled(128);
  EXPECT_GT(job.run(memory_to_spare), 150 * mebibyte);
  const Buffer<char> of_job = job.run([] { return filled(64); });
  EXPECT_LT(job.run(memory_to_spare), 136 * mebibyte);
}

TEST_F(Jobs, ABudgetScopeStopsWorkThatOutgrowsIt) {
  const std::uint64_t allowed = memory_use().filled / mebibyte + 64;
  const BudgetScope scope(budget_of(allowed, "the scope"));
  EXPECT_THAT(error_of([] {
                const Buffer<char> block = filled(96);
                work_until_stopped();
              }),
              HasSubstr("out of memory: the scope allows"));
  // The memory is free again.
  EXPECT_NO_THROW(parallel_for(4, [](std::size_t) {}));
}

TEST_F(Jobs, ABudgetScopeDropsThePagesOfMappedFiles) {
  if (is_held_in_memory(".")) GTEST_SKIP() << "nothing spills to a folder in memory";
  const MemoryUse before = memory_use();
  std::optional<Buffer<char>> spilled;
  {
    const BudgetScope scope(budget_of(before.filled / mebibyte + 48, "a test"));
    spilled.emplace(96 * mebibyte, Use::sequential);
  }
  ASSERT_TRUE(spilled->spilled());
  std::memset(spilled->data(), 7, spilled->size());
  const MemoryUse full = memory_use();
  ASSERT_GT(full.of_files, 90 * mebibyte);
  const BudgetScope scope(budget_of(full.filled / mebibyte + 48, "a test"));
  EXPECT_TRUE(work_until([&] { return memory_use().of_files < full.of_files - 48 * mebibyte; }));
  EXPECT_EQ(spilled->back(), 7);
}

TEST_F(Jobs, CancellingStopsALoopAndAllLaterWork) {
  Job job({.threads = 2});
  std::atomic<int> tasks = 0;
  const auto task = [&](std::size_t) {
    if (++tasks == 10) job.cancel();
  };
  EXPECT_THROW(job.run([&] { parallel_for(100'000'000, task); }), Cancelled);
  EXPECT_LT(tasks, 100'000'000);
  EXPECT_THROW(job.run([] { FAIL(); }), Cancelled);
  EXPECT_EQ(Job().run([] { return 5; }), 5);
}

TEST_F(Jobs, CancellingLeavesNoFileHalfWritten) {
  IndexFile("kept.sap").build(bases(50'000));
  const std::string before = read("kept.sap");
  const Text more = bases(20'000);
  const auto cancelled_in = [](const std::function<void()>& work) {
    Job job;
    job.run([&] {
      job.cancel();
      work();
    });
  };
  EXPECT_THROW(cancelled_in([&] { IndexFile("new.sap").build(more); }), Cancelled);
  EXPECT_THROW(cancelled_in([&] { IndexWriter("kept.sap", {.may_rebuild = false}).add(more); }),
               Cancelled);
  EXPECT_THROW(cancelled_in([&] { IndexWriter("kept.sap").compact(); }), Cancelled);
  EXPECT_THAT(listing(), ElementsAre("kept.sap"));
  EXPECT_TRUE(read("kept.sap") == before);
}

TEST_F(Jobs, CanBeCancelledByWhoeverWatchesTheirProgress) {
  std::optional<Job> job;
  job.emplace(JobOptions{.on_progress = [&](const Progress& progress) {
    if (progress.title == "waiting") job->cancel();
  }});
  const auto wait = [] {
    const Stage stage("waiting", 0, "", Stage::Pace::told);
    work_until_stopped();
  };
  EXPECT_THROW(job->run(wait), Cancelled);
}

TEST_F(Jobs, QuietOnesSendOnlyReports) {
  for (const bool quiet : {false, true}) {
    std::string heard;
    const Job job({.quiet = quiet, .on_message = [&](MessageKind kind, const std::string& message) {
                     heard += std::to_string(static_cast<int>(kind)) + message;
                   }});
    job.note("a");
    job.warn("b");
    job.report("c");
    EXPECT_EQ(heard, quiet ? "2c" : "0a1b2c");
  }
}

TEST(Stages, AJobShowsItsOwnInnermost) {
  const Job job;
  const Job idle;
  job.run([&] {
    EXPECT_FALSE(job.progress());
    Stage outer("outer", 0, "bytes", Stage::Pace::told);
    outer.advance(7);
    {
      Stage inner("inner", 40, "rows", Stage::Pace::told);
      inner.reach(10);
      EXPECT_EQ(job.progress()->share, 0.25);
    }
    EXPECT_EQ(job.progress()->title, "outer");
    EXPECT_EQ(job.progress()->done, 7);
    EXPECT_FALSE(job.progress()->share);
    EXPECT_FALSE(idle.progress());
  });
}

TEST(Stages, FollowTheOutermostLoop) {
  const Job job({.threads = 1});
  job.run([&] {
    const Stage stage("loops", 100, "letters", Stage::Pace::of_loops);
    std::vector<double> seen;
    parallel_for(4, [&](std::size_t) {
      parallel_for(9, [](std::size_t) {});
      seen.push_back(job.progress()->done);
    });
    EXPECT_THAT(seen, ElementsAre(0, 25, 50, 75));
    EXPECT_FALSE(job.progress()->share);
  });
}

}  // namespace
}  // namespace sapwood::test
