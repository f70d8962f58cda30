#include "sapwood/base/progress.hpp"

#include <algorithm>
#include <mutex>
#include <vector>

namespace sapwood {
namespace {

struct Board {
  std::mutex mutex;
  std::vector<const Stage*> stages;
  std::size_t loop_tasks = 0;
  std::chrono::steady_clock::time_point loop_start;

  // These are used without the mutex, so that inner loops and tasks never wait.
  std::atomic<bool> loop_claimed = false;
  std::atomic<std::size_t> loop_tasks_done = 0;
};

Board& board() {
  static Board the_board;
  return the_board;
}

double share_of(Length part, Length whole) {
  return std::min(1.0, static_cast<double>(part) / static_cast<double>(whole));
}

}  // namespace

std::optional<Progress> current_progress() {
  const std::lock_guard lock(board().mutex);
  if (board().stages.empty()) return std::nullopt;
  const Stage& stage = *board().stages.back();
  const Length done = stage.done_;
  Progress progress{stage.title_, stage.unit_, static_cast<double>(done), {}, stage.start_};
  if (stage.pace_ == Stage::Pace::told) {
    if (stage.total_ > 0) progress.share = share_of(done, stage.total_);
  } else if (board().loop_tasks > 0) {
    progress.share = share_of(board().loop_tasks_done, board().loop_tasks);
    progress.done = *progress.share * static_cast<double>(stage.total_);
    progress.start = board().loop_start;
  }
  return progress;
}

Stage::Stage(std::string title, Length total, std::string unit, Pace pace)
    : title_(std::move(title)), total_(total), unit_(std::move(unit)), pace_(pace) {
  const std::lock_guard lock(board().mutex);
  board().stages.push_back(this);
}

Stage::~Stage() {
  const std::lock_guard lock(board().mutex);
  std::erase(board().stages, this);
}

detail::LoopProgress::LoopProgress(std::size_t tasks)
    : counted_(!board().loop_claimed.load(std::memory_order_relaxed) &&
               !board().loop_claimed.exchange(true, std::memory_order_relaxed)) {
  if (!counted_) return;
  const std::lock_guard lock(board().mutex);
  board().loop_tasks = tasks;
  board().loop_tasks_done = 0;
  board().loop_start = std::chrono::steady_clock::now();
}

detail::LoopProgress::~LoopProgress() {
  if (!counted_) return;
  const std::lock_guard lock(board().mutex);
  board().loop_tasks = 0;
  board().loop_claimed.store(false, std::memory_order_relaxed);
}

void detail::LoopProgress::count_task() const {
  if (counted_) board().loop_tasks_done.fetch_add(1, std::memory_order_relaxed);
}

}  // namespace sapwood
