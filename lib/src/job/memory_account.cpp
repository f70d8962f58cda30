// The process's list of running jobs and of their large blocks, and the sums over it.

#include "job/memory_account.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <map>
#include <mutex>
#include <vector>

#include "job/mapped_pages.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood::detail {
namespace {

struct Ledger {
  struct Block {
    std::size_t size;
    std::uint64_t account;
  };

  std::mutex mutex;
  std::atomic<std::uint64_t> accounts = 0;
  std::uint64_t runs_begun = 0;
  std::vector<std::uint64_t> running;
  std::map<void*, Block> blocks;
  std::atomic<std::uint64_t> claimed = 0;
};

// Never destroyed, since a user's static Buffer may outlive every other object.
Ledger& ledger() {
  static Ledger& the_ledger = *new Ledger;
  return the_ledger;
}

// Nothing if the block has just been unmapped, and all of it if the system does not tell.
std::uint64_t resident_bytes(void* block, std::size_t size) {
  static const auto page_size = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  std::vector<unsigned char> states(divide_up(size, page_size));
  if (mincore(block, size, states.data()) != 0) return errno == ENOMEM ? 0 : size;
  std::uint64_t pages = 0;
  for (const unsigned char state : states) pages += state & 1U;
  return pages * page_size;
}

}  // namespace

MemoryAccount::MemoryAccount(bool of_process)
    : of_process_(of_process), number_(++ledger().accounts) {}

MemoryAccount::Run::Run(MemoryAccount& account) : number_(account.number_) {
  const std::uint64_t all = account.of_process_ ? 0 : memory_use().filled;
  const std::uint64_t own = account.of_process_ ? 0 : account.filled_in_blocks();
  const std::lock_guard lock(ledger().mutex);
  if (std::ranges::count(ledger().running, number_) == 0) {
    account.filled_by_others_ = all - std::min(all, own);
    account.runs_apart_ = ledger().runs_begun - ledger().running.size();
  }
  ledger().running.push_back(number_);
  ++ledger().runs_begun;
  ++account.runs_apart_;
}

MemoryAccount::Run::~Run() {
  const std::lock_guard lock(ledger().mutex);
  ledger().running.erase(std::ranges::find(ledger().running, number_));
}

bool MemoryAccount::answers_for(std::uint64_t number) const {
  if (of_process_ || number == number_) return true;
  const std::lock_guard lock(ledger().mutex);
  return std::ranges::count(ledger().running, number) == 0;
}

bool MemoryAccount::has_had_company() const {
  const std::lock_guard lock(ledger().mutex);
  return ledger().runs_begun != runs_apart_;
}

// The pages are counted without the lock, so that no other job waits to allocate.
std::uint64_t MemoryAccount::filled_in_blocks() const {
  std::vector<std::pair<void*, std::size_t>> own;
  {
    const std::lock_guard lock(ledger().mutex);
    for (const auto& [start, block] : ledger().blocks) {
      if (block.account == number_) own.emplace_back(start, block.size);
    }
  }
  std::uint64_t filled = 0;
  for (const auto& [start, size] : own) filled += resident_bytes(start, size);
  return filled;
}

MemoryUse MemoryAccount::use() const {
  const MemoryUse all = memory_use();
  if (of_process_) return all;
  return {has_had_company() ? filled_in_blocks()
                            : all.filled - std::min(all.filled, filled_by_others_.load()),
          std::min(all.of_files, DroppableMapping::total_size(*this))};
}

void MemoryAccount::claim(std::uint64_t bytes) {
  claimed_ += bytes;
  ledger().claimed += bytes;
}

void MemoryAccount::withdraw_claim(std::uint64_t bytes) {
  claimed_ -= bytes;
  ledger().claimed -= bytes;
}

std::uint64_t MemoryAccount::claimed() const { return of_process_ ? ledger().claimed : claimed_; }

void MemoryAccount::add_block(void* block, std::size_t size) const {
  if (of_process_) return;  // The system counts for the whole process.
  const std::lock_guard lock(ledger().mutex);
  ledger().blocks[block] = {size, number_};
}

void MemoryAccount::remove_block(void* block) {
  const std::lock_guard lock(ledger().mutex);
  ledger().blocks.erase(block);
}

}  // namespace sapwood::detail
