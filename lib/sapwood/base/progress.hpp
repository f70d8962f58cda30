#pragma once

#include <atomic>
#include <chrono>
#include <optional>
#include <string>

#include "sapwood/base/types.hpp"

// Long work counts its steps here, and whoever wants to show them looks now and then.

namespace sapwood {

/// How far some work has come.
struct Progress {
  std::string title;
  /// What `done` counts, in the plural.
  std::string unit;
  double done = 0;
  /// From 0 to 1, if the end is known.
  std::optional<double> share;
  std::chrono::steady_clock::time_point start;
};

/// That of the Stage that began last, if one is under way. Thread-safe.
std::optional<Progress> current_progress();

/// A part of a job, for as long as this lives.
class Stage {
 public:
  /// Whether it is told how far it is, or is as far as the outermost parallel loop.
  enum class Pace : std::uint8_t { told, of_loops };

  /// `total` is 0 if it is not known.
  Stage(std::string title, Length total, std::string unit, Pace pace);
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage();

  void advance(Length amount) { done_.fetch_add(amount, std::memory_order_relaxed); }
  void reach(Length done) { done_.store(done, std::memory_order_relaxed); }

 private:
  friend std::optional<Progress> current_progress();

  std::string title_;
  Length total_;
  std::string unit_;
  Pace pace_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<Length> done_ = 0;
};

namespace detail {

/// Counts the tasks of a parallel loop, unless another is being counted.
class LoopProgress {
 public:
  explicit LoopProgress(std::size_t tasks);
  LoopProgress(const LoopProgress&) = delete;
  LoopProgress& operator=(const LoopProgress&) = delete;
  ~LoopProgress();

  void count_task() const;

 private:
  bool counted_;
};

}  // namespace detail
}  // namespace sapwood
