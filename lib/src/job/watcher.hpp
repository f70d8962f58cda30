// The thread that holds a job to its budget and reports its progress.
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "job/job_state.hpp"

namespace sapwood::detail {

/// Watches a job for as long as this lives. Near the budget, it drops the pages of mapped files,
/// which the work cannot do for itself since it reads them as plain memory. If the job outgrows the
/// budget all the same, the watcher has it stop with a message, as the system would not.
class Watcher {
 public:
  explicit Watcher(JobState& job);
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;
  ~Watcher();

 private:
  void watch();
  bool keep_within_budget();

  JobState& job_;
  bool was_over_budget_ = false;
  std::mutex mutex_;
  std::condition_variable waking_;
  bool ending_ = false;
  std::thread thread_;
};

}  // namespace sapwood::detail
