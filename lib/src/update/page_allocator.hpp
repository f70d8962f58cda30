// Where in the file the new pages of a commit go.
#pragma once

#include "sapwood/store/index.hpp"
#include "store/locks.hpp"
#include "update/device.hpp"

namespace sapwood {

/// Writes the new pages of a commit where no reader looks: over the pages that were freed longest
/// ago, and else at the end of the file.
class PageAllocator {
 public:
  PageAllocator(const Index& index, const WriterLock& lock, Device& device);

  PageRef write(ByteSpan page);
  /// Neighbouring pages are written together, so the last ones wait for this.
  void flush();

  std::uint64_t pages_written() const { return pages_written_; }
  std::uint64_t page_count() const { return page_count_; }
  /// The first entry of the index's free section that is still unused.
  std::uint64_t first_free() const { return first_free_; }
  std::span<const FreePage> unused() const {
    return free_.slice(first_free_, free_.size() - first_free_);
  }

 private:
  std::uint64_t allocate();

  const WriterLock& lock_;
  Device& device_;
  Column<FreePage> free_;
  std::uint64_t first_free_;
  std::uint64_t old_page_count_;
  std::uint64_t page_count_;
  // No reader needs what was freed up to this generation.
  std::uint64_t cleared_ = 0;
  bool held_back_ = false;
  std::uint64_t pages_written_ = 0;
  std::uint64_t waiting_offset_ = 0;
  Bytes waiting_;
};

}  // namespace sapwood
