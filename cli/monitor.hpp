#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "console.hpp"

namespace sapwood::cli {

/// Watches a job from a thread of its own. It shows the progress on a terminal, and keeps the pages
/// of mapped files within the budget. A process that outgrows that all the same is ended with a
/// message, which the system would do without one.
class Monitor {
 public:
  explicit Monitor(const Console& console);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;
  ~Monitor();

  /// The time so far and the peak of memory, as "1.2 s, 85 MiB". For the benchmark's runs on one
  /// thread, SAPWOOD_SERIAL_SHARE adds the share of the time that more threads could not shorten.
  std::string cost() const;

 private:
  void watch();
  static bool keep_within_memory();
  [[noreturn]] static void give_up(std::uint64_t filled);

  const Console& console_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::condition_variable waking_;
  bool ending_ = false;
  std::thread thread_;
};

}  // namespace sapwood::cli
