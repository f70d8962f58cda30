// The default job, and how a job that has outgrown its budget is stopped.

#include "job/job_state.hpp"

#include <fmt/format.h>

#include "base/file.hpp"
#include "base/wording.hpp"

namespace sapwood::detail {
namespace {

std::atomic<JobState*> chosen_default = nullptr;

}  // namespace

JobState::JobState(JobOptions options)
    : options_(std::move(options)), memory_(options_.budget_is_for_process) {}

JobState& JobState::by_default() {
  if (JobState* chosen = chosen_default) return *chosen;
  static JobState of_system({.budget = Budget(), .budget_is_for_process = true});
  return of_system;
}

JobState* JobState::exchange_default(JobState* job) { return chosen_default.exchange(job); }

// The watcher's finding may be out of date: a caller may have caught the error and freed memory.
void JobState::expect_within_budget() {
  const std::uint64_t filled = memory_.use().filled;
  if (filled > budget().memory.bytes) throw TooLittleMemory(out_of_memory_message(filled));
}

std::string JobState::out_of_memory_message(std::uint64_t filled) {
  const std::optional<Progress> progress = board_.progress();
  std::string advice = "allow more, or give less input or fewer threads";
  if (progress && progress->title.starts_with("reading ") && progress->share.value_or(0) > 0) {
    // Sorting takes about one and a half times what the letters do.
    const auto letters = static_cast<std::uint64_t>(static_cast<double>(filled) / *progress->share);
    advice = fmt::format("all of the input takes about {}, and indexing it about {}",
                         as_memory_size(letters), as_memory_size(letters * 5 / 2 + (64 << 20)));
  }
  if (const std::string& folder = budget().temporary_folder; is_held_in_memory(folder)) {
    advice += "; " + folder + " is held in memory too, so name a folder on a disk with --tmp-dir";
  }
  return fmt::format("out of memory{}: {} allows {}; {}",
                     progress ? " while " + progress->title : "", budget().memory.origin,
                     as_memory_size(budget().memory.bytes), advice);
}

}  // namespace sapwood::detail
