// What a Job keeps, and how code deep in the library finds the job that it works for.
//
// A thread-local pointer names that job. Job::run() sets it, and the parallel loops hand it on to
// each of their tasks, so no kernel needs the job as an argument.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <utility>

#include "job/memory_account.hpp"
#include "job/progress.hpp"
#include "sapwood/base/job.hpp"

namespace sapwood::detail {

class JobState : public std::enable_shared_from_this<JobState> {
 public:
  /// `options` must have a budget.
  explicit JobState(JobOptions options);

  /// The job of the calling thread. Work outside any Job belongs to the default job.
  static JobState& current() { return of_thread != nullptr ? *of_thread : by_default(); }
  static JobState& by_default();
  /// Makes `job` the default one, and returns that which was. Null stands for the system's limit.
  static JobState* exchange_default(JobState* job);

  const JobOptions& options() const { return options_; }
  const Budget& budget() const { return *options_.budget; }
  MemoryAccount& memory() { return memory_; }
  ProgressBoard& board() { return board_; }
  /// Held while a listener is called. A listener may send messages itself.
  std::recursive_mutex& listener_mutex() { return listener_mutex_; }

  void cancel() { cancelled_.store(true, std::memory_order_relaxed); }
  void set_over_budget(bool over) { over_budget_.store(over, std::memory_order_relaxed); }
  /// What to tell a user when the job has filled so many bytes, which are too many.
  std::string out_of_memory_message(std::uint64_t filled);

  /// Throws Cancelled or TooLittleMemory if the work must stop. It costs two loads otherwise.
  void checkpoint() {
    if (cancelled_.load(std::memory_order_relaxed)) [[unlikely]]
      throw Cancelled();
    if (over_budget_.load(std::memory_order_relaxed)) [[unlikely]]
      expect_within_budget();
  }

 private:
  friend class WorkingFor;
  void expect_within_budget();

  static inline thread_local JobState* of_thread = nullptr;

  JobOptions options_;
  MemoryAccount memory_;
  ProgressBoard board_;
  std::recursive_mutex listener_mutex_;
  std::atomic<bool> cancelled_ = false;
  std::atomic<bool> over_budget_ = false;
};

/// Makes the calling thread work for a job, for as long as this lives.
class WorkingFor {
 public:
  explicit WorkingFor(JobState& job) : outer_(std::exchange(JobState::of_thread, &job)) {}
  WorkingFor(const WorkingFor&) = delete;
  WorkingFor& operator=(const WorkingFor&) = delete;
  ~WorkingFor() { JobState::of_thread = outer_; }

 private:
  JobState* outer_;
};

}  // namespace sapwood::detail
