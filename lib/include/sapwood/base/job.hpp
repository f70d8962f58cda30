// A job: the threads, the memory budget and the listeners that some work has to itself.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "sapwood/base/budget.hpp"

namespace sapwood {

namespace detail {
class JobState;
}

/// How far the present stage of a job has come.
struct Progress {
  std::string title;
  /// What `done` counts, in the plural.
  std::string unit;
  double done = 0;
  /// From 0 to 1, if the end is known.
  std::optional<double> share;
  std::chrono::steady_clock::time_point start;
};

enum class MessageKind : std::uint8_t {
  /// Advice, or how the input was taken.
  note,
  warning,
  /// What must be known to read the results, such as that a limit cut them. No job omits it.
  report,
};

struct JobOptions {
  /// With 0, as many as the enclosing with_threads() gives, or else one for each usable core.
  unsigned threads = 0;
  /// For the memory that this job fills: what the process gains during run(), or while other jobs
  /// run too, the job's own arrays of a mebibyte or more. Without a budget, the job keeps the whole
  /// process within that of the enclosing BudgetScope, or else within the limit of the system.
  std::optional<Budget> budget;
  /// Counts all of the process's memory against `budget`, as the program's --memory does.
  bool budget_is_for_process = false;
  /// Leaves out notes and warnings, and the work that it takes to find them.
  bool quiet = false;
  /// Gets one message at a time, on any thread. Without it, messages go to standard error.
  std::function<void(MessageKind kind, const std::string& message)> on_message;
  /// Is called about ten times a second on a thread of its own, and must not throw.
  std::function<void(const Progress& progress)> on_progress;
  /// Is called on that thread as soon as the job has outgrown its budget, with the message that
  /// the work is about to throw. A program may end itself here. It must not throw.
  std::function<void(const std::string& message)> on_out_of_memory;
};

/// What the work of a cancelled job throws.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the job was cancelled") {}
};

/// Runs work with its own threads, budget and progress, so that several jobs can share a process.
/// All members are thread-safe.
///
/// Work that is cancelled, or outgrows the budget, stops at its next parallel task or block of
/// input. As after any error, no file is left half written and no index half changed.
class Job {
 public:
  explicit Job(JobOptions options = {});
  /// A copy stands for the same job.
  Job(const Job& other) = default;
  Job& operator=(const Job& other) = default;

  /// The job that is running the caller, or else a new one with the default options.
  static Job current();

  /// Returns work(). All of the library that it calls, on any of the job's threads, belongs to this
  /// job. Throws Cancelled, TooLittleMemory, or what the work throws.
  template <class Work>
  auto run(Work&& work) const {
    using Result = std::remove_cvref_t<std::invoke_result_t<Work&>>;
    if constexpr (std::is_void_v<Result>) {
      run_work([&] { work(); });
    } else {
      std::optional<Result> result;
      run_work([&] { result.emplace(work()); });
      return std::move(*result);
    }
  }

  /// Stops the present work and refuses all later work. Safe in a signal handler.
  void cancel();
  /// Nothing between stages.
  std::optional<Progress> progress() const;

  bool quiet() const;
  /// Each sends a message of its kind.
  void note(const std::string& message) const { tell(MessageKind::note, message); }
  void warn(const std::string& message) const { tell(MessageKind::warning, message); }
  void report(const std::string& message) const { tell(MessageKind::report, message); }

 private:
  explicit Job(detail::JobState& state);

  void run_work(const std::function<void()>& work) const;
  void tell(MessageKind kind, const std::string& message) const;

  std::shared_ptr<detail::JobState> state_;
};

}  // namespace sapwood
