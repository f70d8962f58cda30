// Long work counts its steps on its job's board, and whoever shows them looks there now and then.
#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "sapwood/base/job.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood {

class Stage;

namespace detail {

/// The stages of one job that are under way, and its outermost parallel loop.
class ProgressBoard {
 public:
  /// That of the Stage that began last, if one is under way. Thread-safe.
  std::optional<Progress> progress();

 private:
  friend class sapwood::Stage;
  friend class LoopProgress;

  std::mutex mutex_;
  std::vector<const Stage*> stages_;
  std::size_t loop_tasks_ = 0;
  std::chrono::steady_clock::time_point loop_start_;

  // These are used without the mutex, so that inner loops and tasks never wait.
  std::atomic<bool> loop_claimed_ = false;
  std::atomic<std::size_t> loop_tasks_done_ = 0;
};

/// Counts the tasks of a parallel loop, unless another on that board is being counted.
class LoopProgress {
 public:
  LoopProgress(ProgressBoard& board, std::size_t tasks);
  LoopProgress(const LoopProgress&) = delete;
  LoopProgress& operator=(const LoopProgress&) = delete;
  ~LoopProgress();

  void count_task() const;

 private:
  ProgressBoard& board_;
  bool counted_;
};

}  // namespace detail

/// A part of the calling thread's job, for as long as this lives.
class Stage {
 public:
  /// Whether it is told how far it is, or is as far as the outermost parallel loop.
  enum class Pace : std::uint8_t { told, of_loops };

  /// `total` is 0 if it is not known.
  Stage(std::string title, Length total, std::string unit, Pace pace);
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage();

  /// Both throw if the job must stop; see JobState::checkpoint().
  void advance(Length amount);
  void reach(Length done);

 private:
  friend class detail::ProgressBoard;

  detail::JobState& job_;
  std::string title_;
  Length total_;
  std::string unit_;
  Pace pace_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<Length> done_ = 0;
};

}  // namespace sapwood
