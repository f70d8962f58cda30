// The parallel loops on oneTBB: how tasks inherit their job, are kept apart, and are timed.

#include "sapwood/base/parallel.hpp"

#include <oneapi/tbb/collaborative_call_once.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "base/thread_choice.hpp"
#include "job/control_groups.hpp"
#include "job/job_state.hpp"

#ifdef SAPWOOD_SANITIZE_THREADS
#include <sanitizer/tsan_interface.h>
#endif

namespace sapwood {
namespace {

// Whether this thread is doing the work of a Once, which is isolated already.
thread_local bool inside_once = false;
thread_local bool inside_with_threads = false;

// Sets a flag for as long as it lives.
class Raised {
 public:
  explicit Raised(bool& flag, bool value = true)
      : flag_(flag), before_(std::exchange(flag, value)) {}
  Raised(const Raised&) = delete;
  ~Raised() { flag_ = before_; }

 private:
  bool& flag_;
  bool before_;
};

// ThreadSanitizer cannot see into a packaged oneTBB, so it is told the order that oneTBB promises:
// what comes before release_key() on a key happens before what comes after a later acquire_key().
#ifdef SAPWOOD_SANITIZE_THREADS
void release_key(void* key) { __tsan_release(key); }
void acquire_key(void* key) { __tsan_acquire(key); }
#else
void release_key(void* /*key*/) {}
void acquire_key(void* /*key*/) {}
#endif

// Tells ThreadSanitizer that this object's life follows all that was released on the key `after`,
// and precedes what is later acquired on the key `before`.
class Ordered {
 public:
  Ordered(void* after, void* before) : before_(before) { acquire_key(after); }
  Ordered(const Ordered&) = delete;
  ~Ordered() { release_key(before_); }

 private:
  void* before_;
};

// A task, which works for the job that started it on whichever thread it runs.
class Task {
 public:
  // Throws if the job must stop.
  Task(void* after, void* before, detail::JobState& job, bool threads_chosen)
      : order_(after, before), working_(job), threads_chosen_(inside_with_threads, threads_chosen) {
    job.checkpoint();
  }

 private:
  Ordered order_;
  detail::WorkingFor working_;
  Raised threads_chosen_;
};

// Makes the tasks of one parallel call. They start after its construction and end before its
// destruction, in no order among themselves.
class TaskScope {
 public:
  TaskScope() { release_key(&start_); }
  TaskScope(const TaskScope&) = delete;
  ~TaskScope() { acquire_key(&end_); }

  Task task() { return {&start_, &end_, job_, threads_chosen_}; }

 private:
  detail::JobState& job_ = detail::JobState::current();
  bool threads_chosen_ = inside_with_threads;
  std::uint64_t start_ = 0;
  std::uint64_t end_ = 0;
};

std::atomic<std::chrono::nanoseconds::rep> shareable_nanoseconds = 0;

// Adds its lifetime to shareable_time(), unless the thread is within another SharedWork already.
class SharedWork {
 public:
  SharedWork() = default;
  SharedWork(const SharedWork&) = delete;
  ~SharedWork() {
    if (!outermost_) return;
    const std::chrono::nanoseconds life = std::chrono::steady_clock::now() - start_;
    shareable_nanoseconds.fetch_add(life.count(), std::memory_order_relaxed);
  }

 private:
  static inline thread_local bool under_way = false;
  bool outermost_ = !under_way;
  Raised within_{under_way};
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// A container with a quota still sees all cores, and a thread on each would only be throttled.
int usable_cores() {
  const auto visible = static_cast<std::uint64_t>(tbb::info::default_concurrency());
  static const std::uint64_t quota = control_group_cores();
  return static_cast<int>(quota == 0 ? visible : std::min(visible, quota));
}

}  // namespace

std::chrono::nanoseconds shareable_time() {
  return std::chrono::nanoseconds(shareable_nanoseconds);
}

void with_threads(unsigned threads, const std::function<void()>& work) {
  const int count = threads == 0 ? usable_cores() : static_cast<int>(threads);
  // The arena is what limits this work. oneTBB's limit for the process is set only to pass the
  // number of cores, since the least such limit holds for every job.
  std::optional<tbb::global_control> more_threads_than_cores;
  if (count > tbb::info::default_concurrency()) {
    more_threads_than_cores.emplace(tbb::global_control::max_allowed_parallelism,
                                    static_cast<std::size_t>(count));
  }
  TaskScope scope;
  tbb::task_arena(count).execute([&] {
    const Task task = scope.task();
    const Raised inside(inside_with_threads);
    work();
  });
}

bool detail::threads_are_chosen() { return inside_with_threads; }

std::size_t thread_count() {
  return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (count == 1) return work(0);
  // A context of its own: were a failure elsewhere to cancel this loop, it would return with part
  // of its work undone, and its caller would go on with half-filled arrays.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  const detail::LoopProgress progress(detail::JobState::current().board(), count);
  TaskScope scope;
  const auto step = [&](std::size_t i) {
    const Task task = scope.task();
    const SharedWork timed;
    work(i);
    progress.count_task();
  };
  const auto loop = [&] {
    tbb::parallel_for(std::size_t{0}, count, step, tbb::simple_partitioner(), context);
  };
  // Isolated, so that a thread that waits here takes up no outer task, which might wait for it.
  // A second isolation would shut out the threads that have come to help a Once.
  inside_once ? loop() : tbb::this_task_arena::isolate(loop);
}

void parallel_blocks(Length size, Length block_size,
                     const std::function<void(Length, Length)>& work) {
  parallel_for(divide_up(size, block_size), [&](std::size_t block) {
    work(block * block_size, std::min(size, (block + 1) * block_size));
  });
}

void parallel_pair(const std::function<void()>& first, const std::function<void()>& second) {
  // A context of its own, for the reason that parallel_for() has one.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  TaskScope scope;
  const auto half = [&](int which) {
    const Task task = scope.task();
    which == 0 ? first() : second();
  };
  tbb::parallel_for(0, 2, half, context);
}

struct Once::Flag {
  tbb::collaborative_once_flag flag;
};

Once::Once() : flag_(std::make_unique<Flag>()) {}
Once::~Once() = default;

void Once::run_together(const std::function<void()>& work) {
  tbb::collaborative_call_once(flag_->flag, [&] {
    const Raised inside(inside_once);
    const Ordered once(&done_, &done_);
    work();
  });
  acquire_key(&done_);
  done_.store(true, std::memory_order_release);
}

void detail::run_in_order(std::size_t count, std::size_t slots, const SlotWork& produce,
                          const SlotWork& consume) {
  if (count == 0) return;
  const LoopProgress progress(JobState::current().board(), count);
  std::size_t next = 0;
  const auto number = [&](tbb::flow_control& flow) {
    if (next == count) flow.stop();
    return next++;
  };
  // Tasks finish in order and at most `slots` are under way, so no two share a slot.
  TaskScope scope;
  std::vector<std::uint64_t> slot_keys(slots);
  const auto start = [&](std::size_t task) {
    const Task within = scope.task();
    const Ordered in_slot(&slot_keys[task % slots], &slot_keys[task % slots]);
    const SharedWork timed;
    produce(task, task % slots);
    return task;
  };
  const auto finish = [&](std::size_t task) {
    const Task within = scope.task();
    const Ordered in_slot(&slot_keys[task % slots], &slot_keys[task % slots]);
    const Ordered in_turn(&next, &next);
    consume(task, task % slots);
    progress.count_task();
  };
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::parallel_pipeline(
      slots,
      tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, number) &
          tbb::make_filter<std::size_t, std::size_t>(tbb::filter_mode::parallel, start) &
          tbb::make_filter<std::size_t, void>(tbb::filter_mode::serial_in_order, finish),
      context);
}

}  // namespace sapwood
