// The walk through a page table, the cache of verified pages, and the hints to the system.

#include "store/section.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <string>

#include "job/mapped_pages.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood {
namespace {

constexpr Length pages_per_read_ahead = 512;

// Both calls are hints that may fail. MADV_WILLNEED reads in large requests, and MADV_POPULATE_READ
// saves a fault on each page.
void read_ahead(const void* first, std::size_t size) {
  static const auto system_page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const std::size_t excess = reinterpret_cast<std::uintptr_t>(first) % system_page;
  void* start = static_cast<Byte*>(const_cast<void*>(first)) - excess;
  madvise(start, size + excess, MADV_WILLNEED);
#ifdef MADV_POPULATE_READ
  madvise(start, size + excess, MADV_POPULATE_READ);
#endif
}

}  // namespace

Section::Section(IndexImage image, const Header& header, std::size_t number)
    : image_(image),
      name_(section_names[number]),
      page_size_(header.page_size),
      file_pages_(header.page_count),
      root_(header.sections[number]) {
  verified_.emplace_back(divide_up(root_.size, page_size_), Use::sparse);
  while (verified_.back().size() > 1) {
    verified_.emplace_back(divide_up(verified_.back().size(), page_size_ / sizeof(PageRef)),
                           Use::sparse);
  }
}

const Byte* Section::page(std::uint64_t number) const {
  expect_intact(number < verified_.front().size(), "a page number leads out of its section");
  const Byte* known = std::atomic_ref(verified_.front()[number]).load(std::memory_order_relaxed);
  return known != nullptr && PageTrace::active() == nullptr ? known : page_at(0, number);
}

const Byte* Section::page_at(std::size_t level, std::uint64_t number) const {
  const std::atomic_ref known(verified_[level][number]);
  const Byte* page = known.load(std::memory_order_relaxed);
  if (page != nullptr && PageTrace::active() == nullptr) return page;
  const PageRef ref = ref_of(level, number);
  if (page == nullptr) {
    page = address_of(ref);
    if (checksum_of({page, page_size_}) != ref.checksum) {
      throw_damaged("page " + std::to_string(ref.page) + " (section '" + std::string(name_) +
                    "') fails its checksum");
    }
    known.store(page, std::memory_order_relaxed);
  }
  if (PageTrace* trace = PageTrace::active()) trace->touch(page, level > 0);
  return page;
}

PageRef Section::ref_of(std::size_t level, std::uint64_t number) const {
  if (level + 1 == verified_.size()) return root_.top;
  const std::size_t fanout = page_size_ / sizeof(PageRef);
  return load<PageRef>(page_at(level + 1, number / fanout) + number % fanout * sizeof(PageRef));
}

const Byte* Section::address_of(PageRef ref) const {
  expect_intact(ref.page < file_pages_, "a page lies outside the file");
  return &image_.bytes[first_page_offset + ref.page * page_size_];
}

void Section::will_read(std::uint64_t first, std::uint64_t count) const {
  for_each_extent(first, count, read_ahead);
}

void Section::release(std::uint64_t first, std::uint64_t count) const {
  for_each_extent(first, count, drop_pages);
}

// Calls visit(address, size) for each series of these pages that lie side by side in the file. An
// index in plain memory needs no hints.
void Section::for_each_extent(std::uint64_t first, std::uint64_t count,
                              void (*visit)(const void*, std::size_t)) const {
  if (!image_.mapped) return;
  const std::uint64_t end = std::min(first + count, verified_.front().size());
  while (first < end) {
    const PageRef start = ref_of(0, first);
    std::uint64_t extent = 1;
    while (first + extent < end && ref_of(0, first + extent).page == start.page + extent) ++extent;
    visit(address_of(start), std::min(extent, file_pages_ - start.page) * page_size_);
    first += extent;
  }
}

void Section::verify() const {
  parallel_blocks(verified_.front().size(), pages_per_read_ahead, [&](Length begin, Length end) {
    const auto is_known = [&](Length number) {
      return std::atomic_ref(verified_.front()[number]).load(std::memory_order_relaxed) != nullptr;
    };
    while (begin < end && is_known(begin)) ++begin;
    will_read(begin, end - begin);
    for (Length number = begin; number < end; ++number) page(number);
    release(begin, end - begin);
  });
}

}  // namespace sapwood
