// The atomic commit of a change to an index file, by shadow paging.
#pragma once

#include <deque>

#include "update/section_editor.hpp"

namespace sapwood {

/// One change of an index file. Until commit(), it writes only pages that no generation in use has,
/// so a crash at any point leaves the old index or the new one.
class Transaction {
 public:
  /// `index` is the present generation of the locked file. Clears up after a crash.
  Transaction(const Index& index, const WriterLock& lock, Device& device);
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  /// Without a commit, gives back the room that it took.
  ~Transaction();

  const Index& old() const { return old_; }
  /// The next generation's header. commit() fills in the generation and what concerns pages.
  Header& header() { return header_; }
  SectionEditor& section(SectionNumber number) { return sections_[number]; }

  /// Returns the bytes that were written, once they are all on the disk.
  std::uint64_t commit();

 private:
  void list_free_pages(std::vector<std::uint64_t> freed);
  void switch_headers();

  const Index& old_;
  const WriterLock& lock_;
  Device& device_;
  Header header_;
  PageAllocator allocator_;
  std::deque<SectionEditor> sections_;
  bool switching_ = false;
};

}  // namespace sapwood
