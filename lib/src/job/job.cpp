// Job: runs work on the job's threads and under its watcher, and passes its messages on.

#include "sapwood/base/job.hpp"

#include <cstdio>

#include "base/thread_choice.hpp"
#include "job/job_state.hpp"
#include "job/watcher.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood {

Job::Job(JobOptions options) {
  if (!options.budget) {
    options.budget = detail::JobState::by_default().budget();
    options.budget_is_for_process = true;
  }
  state_ = std::make_shared<detail::JobState>(std::move(options));
}

Job::Job(detail::JobState& state) : state_(state.shared_from_this()) {}

Job Job::current() {
  detail::JobState& state = detail::JobState::current();
  // The default job's state belongs to no Job.
  return state.weak_from_this().expired() ? Job() : Job(state);
}

void Job::run_work(const std::function<void()>& work) const {
  detail::JobState& job = *state_;
  job.checkpoint();
  if (&job == &detail::JobState::current()) return work();
  const detail::WorkingFor working(job);
  const detail::MemoryAccount::Run counted(job.memory());
  const detail::Watcher watcher(job);
  const unsigned threads = job.options().threads;
  threads == 0 && detail::threads_are_chosen() ? work() : with_threads(threads, work);
}

void Job::cancel() { state_->cancel(); }

std::optional<Progress> Job::progress() const { return state_->board().progress(); }

bool Job::quiet() const { return state_->options().quiet; }

void Job::tell(MessageKind kind, const std::string& message) const {
  if (quiet() && kind != MessageKind::report) return;
  const std::lock_guard lock(state_->listener_mutex());
  if (const auto& listener = state_->options().on_message) return listener(kind, message);
  const char* start = kind == MessageKind::warning ? "sapwood: warning: " : "sapwood: ";
  std::fputs((start + message + '\n').c_str(), stderr);
}

}  // namespace sapwood
