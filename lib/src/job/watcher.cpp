// The watcher's loop.

#include "job/watcher.hpp"

#include <algorithm>

#include "job/mapped_pages.hpp"

namespace sapwood::detail {

Watcher::Watcher(JobState& job) : job_(job), thread_([this] { watch(); }) {}

Watcher::~Watcher() {
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  waking_.notify_one();
  thread_.join();
}

void Watcher::watch() {
  using namespace std::chrono_literals;
  const auto& on_progress = job_.options().on_progress;
  auto next_report = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  for (auto tick = 2ms; !waking_.wait_for(lock, tick, [&] { return ending_; });) {
    const auto start = std::chrono::steady_clock::now();
    tick = keep_within_budget() ? 1ms : 20ms;
    // Telling a job's memory from others' takes longer the more there is.
    if (!job_.options().budget_is_for_process) {
      tick = std::max(tick, std::chrono::ceil<std::chrono::milliseconds>(
                                10 * (std::chrono::steady_clock::now() - start)));
    }
    if (!on_progress || std::chrono::steady_clock::now() < next_report) continue;
    if (const std::optional<Progress> progress = job_.board().progress()) {
      next_report = std::chrono::steady_clock::now() + 100ms;
      // A listener that is slow over a message must not keep the watcher from the budget.
      const std::unique_lock listening(job_.listener_mutex(), std::try_to_lock);
      if (listening) on_progress(*progress);
    }
  }
}

// Returns whether mapped files could fill the budget at any moment.
bool Watcher::keep_within_budget() {
  const std::uint64_t limit = job_.budget().memory.bytes;
  const MemoryUse use = job_.memory().use();
  const bool over = use.filled > limit;
  const auto& on_out_of_memory = job_.options().on_out_of_memory;
  if (!std::exchange(was_over_budget_, over) && over && on_out_of_memory) {
    on_out_of_memory(job_.out_of_memory_message(use.filled));
  }
  job_.set_over_budget(over);
  const std::uint64_t high_water = limit - limit / 32;
  if (use.filled + use.of_files > high_water) DroppableMapping::drop_all(job_.memory());
  return use.filled + DroppableMapping::total_size(job_.memory()) > high_water;
}

}  // namespace sapwood::detail
