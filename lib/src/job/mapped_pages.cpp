// The process's list of mapped files.

#include "job/mapped_pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <mutex>
#include <vector>

#include "job/job_state.hpp"

namespace sapwood {
namespace {

struct MappingList {
  std::mutex mutex;
  std::vector<const DroppableMapping*> entries;
};

MappingList& listed_mappings() {
  static MappingList list;
  return list;
}

}  // namespace

void drop_pages(const void* first, std::size_t size) {
  static const auto system_page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const std::size_t excess = reinterpret_cast<std::uintptr_t>(first) % system_page;
  madvise(static_cast<char*>(const_cast<void*>(first)) - excess, size + excess, MADV_DONTNEED);
}

DroppableMapping::DroppableMapping(const void* start, std::size_t size)
    : start_(start), size_(size), account_(detail::JobState::current().memory().number()) {
  const std::lock_guard lock(listed_mappings().mutex);
  listed_mappings().entries.push_back(this);
}

DroppableMapping::~DroppableMapping() {
  const std::lock_guard lock(listed_mappings().mutex);
  std::erase(listed_mappings().entries, this);
}

std::uint64_t DroppableMapping::total_size(const detail::MemoryAccount& account) {
  const std::lock_guard lock(listed_mappings().mutex);
  std::uint64_t total = 0;
  for (const DroppableMapping* mapping : listed_mappings().entries) {
    if (account.answers_for(mapping->account_)) total += mapping->size_;
  }
  return total;
}

void DroppableMapping::drop_all(const detail::MemoryAccount& account) {
  const std::lock_guard lock(listed_mappings().mutex);
  for (const DroppableMapping* mapping : listed_mappings().entries) {
    if (account.answers_for(mapping->account_)) drop_pages(mapping->start_, mapping->size_);
  }
}

}  // namespace sapwood
