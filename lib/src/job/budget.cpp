// The budget of the calling thread's job, and what is left of it.

#include "sapwood/base/budget.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/file.hpp"
#include "job/job_state.hpp"
#include "job/watcher.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood {
namespace {

// For the program's own files, small allocations, and the mapped pages that are in use.
constexpr std::uint64_t fixed_margin = std::uint64_t{16} << 20;
constexpr std::uint64_t margin_share = 32;

std::uint64_t bytes_taken() {
  const detail::MemoryAccount& account = detail::JobState::current().memory();
  return account.use().filled + account.claimed() + fixed_margin;
}

}  // namespace

std::string system_temporary_folder() {
  const char* named = std::getenv("TMPDIR");
  std::string usual = named != nullptr && *named != 0 ? named : "/tmp";
  if (!is_held_in_memory(usual)) return usual;
  for (const char* other : {"/tmp", "/var/tmp"}) {
    if (access(other, W_OK) == 0 && !is_held_in_memory(other)) return other;
  }
  return usual;
}

const Budget& budget() { return detail::JobState::current().budget(); }

struct BudgetScope::Parts {
  detail::JobState job;
  detail::Watcher watcher{job};
  detail::JobState* outer = detail::JobState::exchange_default(&job);
};

BudgetScope::BudgetScope(Budget chosen)
    : parts_(new Parts{
          detail::JobState({.budget = std::move(chosen), .budget_is_for_process = true})}) {}

BudgetScope::~BudgetScope() { detail::JobState::exchange_default(parts_->outer); }

std::uint64_t memory_to_spare() {
  const std::uint64_t usable = budget().memory.bytes - budget().memory.bytes / margin_share;
  return usable - std::min(usable, bytes_taken());
}

MemoryClaim::MemoryClaim(std::uint64_t bytes)
    : account_(detail::JobState::current().memory()), bytes_(bytes) {
  account_.claim(bytes);
}

MemoryClaim::~MemoryClaim() { account_.withdraw_claim(bytes_); }

void expect_memory(std::uint64_t bytes, std::string_view work) {
  if (bytes <= memory_to_spare()) return;
  // Huge pages make the memory in use differ a little from run to run.
  const std::uint64_t total = bytes_taken() + bytes + fixed_margin / 2;
  const MemoryLimit& limit = budget().memory;
  throw TooLittleMemory(std::string(work) + " needs " +
                        std::to_string(divide_up(total + total / (margin_share - 1), 1 << 20)) +
                        " MiB of memory, and " + limit.origin + " allows " +
                        std::to_string(limit.bytes >> 20) + " MiB");
}

}  // namespace sapwood
