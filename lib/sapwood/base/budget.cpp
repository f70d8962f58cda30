#include "sapwood/base/budget.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <utility>

#include "sapwood/base/file.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood {
namespace {

// For the program's own files, small allocations, and the mapped pages that are in use.
constexpr std::uint64_t fixed_margin = std::uint64_t{16} << 20;
constexpr std::uint64_t margin_share = 32;

std::atomic<std::uint64_t> claimed_bytes = 0;

Budget& present_budget() {
  static Budget present;
  return present;
}

std::uint64_t bytes_taken() { return memory_use().filled + claimed_bytes + fixed_margin; }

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

const Budget& budget() { return present_budget(); }

BudgetScope::BudgetScope(Budget chosen)
    : outer_(std::exchange(present_budget(), std::move(chosen))) {}

BudgetScope::~BudgetScope() { present_budget() = std::move(outer_); }

std::uint64_t memory_to_spare() {
  const std::uint64_t usable = budget().memory.bytes - budget().memory.bytes / margin_share;
  return usable - std::min(usable, bytes_taken());
}

MemoryClaim::MemoryClaim(std::uint64_t bytes) : bytes_(bytes) { claimed_bytes += bytes; }
MemoryClaim::~MemoryClaim() { claimed_bytes -= bytes_; }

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
