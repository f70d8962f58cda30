// Taking pages from the free list as far as readers allow, and joining neighbouring writes.

#include "update/page_allocator.hpp"

#include "store/section.hpp"

namespace sapwood {

PageAllocator::PageAllocator(const Index& index, const WriterLock& lock, Device& device)
    : lock_(lock),
      device_(device),
      free_(index.section(free_section)),
      first_free_(index.header().first_free),
      old_page_count_(index.header().page_count),
      page_count_(old_page_count_) {}

// The free list is in order of generation, so once a reader holds back one page, it holds back all
// the rest. A reader that comes after the test gets the present generation, which has none of the
// free pages.
std::uint64_t PageAllocator::allocate() {
  if (held_back_ || first_free_ == free_.size()) return page_count_++;
  const FreePage free = free_[first_free_];
  expect_intact(free.page < old_page_count_, "a page lies outside the file");
  held_back_ = free.generation > cleared_ && lock_.has_reader_before(free.generation);
  if (held_back_) return page_count_++;
  cleared_ = free.generation;
  ++first_free_;
  return free.page;
}

PageRef PageAllocator::write(ByteSpan page) {
  constexpr std::size_t most_waiting = std::size_t{1} << 19;
  const PageRef ref{allocate(), checksum_of(page)};
  const std::uint64_t offset = first_page_offset + ref.page * page.size();
  if (offset != waiting_offset_ + waiting_.size() || waiting_.size() >= most_waiting) {
    flush();
    waiting_offset_ = offset;
  }
  waiting_.insert(waiting_.end(), page.begin(), page.end());
  ++pages_written_;
  return ref;
}

void PageAllocator::flush() {
  if (!waiting_.empty()) device_.write_at(waiting_offset_, waiting_);
  waiting_offset_ += waiting_.size();
  waiting_.clear();
}

}  // namespace sapwood
