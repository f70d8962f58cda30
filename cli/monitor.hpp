#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "console.hpp"

namespace sapwood::cli {

/// Watches a job from a thread of its own. It shows the progress on a terminal, and ends a process
/// that outgrows its memory with a message, which the system would do without one.
class Monitor {
 public:
  explicit Monitor(const Console& console);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;
  ~Monitor();

  /// The time so far and the peak of memory, as "1.2 s, 85 MiB".
  std::string cost() const;

 private:
  void watch();
  void expect_within_memory() const;

  const Console& console_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::condition_variable waking_;
  bool ending_ = false;
  std::thread thread_;
};

}  // namespace sapwood::cli
