// How stages and parallel loops enter themselves on a board, and how it is read.

#include "job/progress.hpp"

#include <algorithm>

#include "job/job_state.hpp"

namespace sapwood {
namespace {

double share_of(Length part, Length whole) {
  return std::min(1.0, static_cast<double>(part) / static_cast<double>(whole));
}

}  // namespace

std::optional<Progress> detail::ProgressBoard::progress() {
  const std::lock_guard lock(mutex_);
  if (stages_.empty()) return std::nullopt;
  const Stage& stage = *stages_.back();
  const Length done = stage.done_;
  Progress progress{stage.title_, stage.unit_, static_cast<double>(done), {}, stage.start_};
  if (stage.pace_ == Stage::Pace::told) {
    if (stage.total_ > 0) progress.share = share_of(done, stage.total_);
  } else if (loop_tasks_ > 0) {
    progress.share = share_of(loop_tasks_done_, loop_tasks_);
    progress.done = *progress.share * static_cast<double>(stage.total_);
    progress.start = loop_start_;
  }
  return progress;
}

Stage::Stage(std::string title, Length total, std::string unit, Pace pace)
    : job_(detail::JobState::current()),
      title_(std::move(title)),
      total_(total),
      unit_(std::move(unit)),
      pace_(pace) {
  const std::lock_guard lock(job_.board().mutex_);
  job_.board().stages_.push_back(this);
}

Stage::~Stage() {
  const std::lock_guard lock(job_.board().mutex_);
  std::erase(job_.board().stages_, this);
}

void Stage::advance(Length amount) {
  done_.fetch_add(amount, std::memory_order_relaxed);
  job_.checkpoint();
}

void Stage::reach(Length done) {
  done_.store(done, std::memory_order_relaxed);
  job_.checkpoint();
}

detail::LoopProgress::LoopProgress(ProgressBoard& board, std::size_t tasks)
    : board_(board),
      counted_(!board.loop_claimed_.load(std::memory_order_relaxed) &&
               !board.loop_claimed_.exchange(true, std::memory_order_relaxed)) {
  if (!counted_) return;
  const std::lock_guard lock(board_.mutex_);
  board_.loop_tasks_ = tasks;
  board_.loop_tasks_done_ = 0;
  board_.loop_start_ = std::chrono::steady_clock::now();
}

detail::LoopProgress::~LoopProgress() {
  if (!counted_) return;
  const std::lock_guard lock(board_.mutex_);
  board_.loop_tasks_ = 0;
  board_.loop_claimed_.store(false, std::memory_order_relaxed);
}

void detail::LoopProgress::count_task() const {
  if (counted_) board_.loop_tasks_done_.fetch_add(1, std::memory_order_relaxed);
}

}  // namespace sapwood
