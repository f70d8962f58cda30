// Parallel loops. All threading goes through these few functions, which oneTBB carries out.
//
// Each call of a `work` function should be worth tens of microseconds. The first exception thrown
// reaches the caller.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "sapwood/base/types.hpp"

namespace sapwood {

/// Runs `work` with exactly `threads` threads at its disposal; 0 means every core it may use. A Job
/// within it has as many, unless its options say otherwise.
void with_threads(unsigned threads, const std::function<void()>& work);

/// The number of threads that parallel work started here can use.
std::size_t thread_count();

/// The time that all threads together have spent so far in work that others could have shared. On
/// one thread, the rest of a job's time is its serial part.
std::chrono::nanoseconds shareable_time();

/// Calls work(i) for every i below `count`.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

/// Cuts [0, size) into blocks of `block_size`, and calls work(begin, end) for each.
void parallel_blocks(Length size, Length block_size,
                     const std::function<void(Length, Length)>& work);

/// Runs both, at the same time if a thread is free.
void parallel_pair(const std::function<void()>& first, const std::function<void()>& second);

/// Runs a piece of work once. Threads that need it meanwhile help with its parallel parts.
class Once {
 public:
  Once();
  ~Once();

  bool done() const { return done_.load(std::memory_order_acquire); }

  template <class Work>
  void run(const Work& work) {
    if (!done()) [[unlikely]]
      run_together(work);
  }

 private:
  struct Flag;
  void run_together(const std::function<void()>& work);

  std::atomic<bool> done_ = false;
  std::unique_ptr<Flag> flag_;
};

namespace detail {
using SlotWork = std::function<void(std::size_t task, std::size_t slot)>;
void run_in_order(std::size_t count, std::size_t slots, const SlotWork& produce,
                  const SlotWork& consume);
}  // namespace detail

/// Keeps threads that work on neighbouring values from fighting over a cache line.
template <class T>
struct alignas(128) CacheAligned {
  T value;
};

/// Calls produce(i, state) in parallel for every i below `count`, then consume(i, state) one at a
/// time and in order of i. `states` are reused, and as many calls are under way at most.
template <class State, class Produce, class Consume>
void parallel_in_order(std::size_t count, std::vector<CacheAligned<State>>& states,
                       const Produce& produce, const Consume& consume) {
  detail::run_in_order(
      count, states.size(),
      [&](std::size_t task, std::size_t slot) { produce(task, states[slot].value); },
      [&](std::size_t task, std::size_t slot) { consume(task, states[slot].value); });
}

/// The same, with two states for each thread.
template <class State, class Produce, class Consume>
void parallel_in_order(std::size_t count, const Produce& produce, const Consume& consume) {
  std::vector<CacheAligned<State>> states(std::min(count, 2 * thread_count()));
  parallel_in_order(count, states, produce, consume);
}

}  // namespace sapwood
