// Copy-on-write changes to one section.
#pragma once

#include <map>

#include "store/section.hpp"
#include "update/page_allocator.hpp"

namespace sapwood {

/// Makes the next version of a section, copy-on-write. It shares with the old one each page that it
/// does not change, of the page table too.
class SectionEditor {
 public:
  SectionEditor(const Section& old, PageAllocator& allocator)
      : old_(old),
        allocator_(allocator),
        page_size_(old.page_size()),
        size_(old.size()),
        kept_(size_) {}

  std::uint64_t size() const { return size_; }
  /// New bytes are zero. It must not cut off a page that was put.
  void resize(std::uint64_t size);

  /// Changes bytes, which wait in memory. The section grows to hold them.
  void write(std::uint64_t offset, ByteSpan bytes);
  template <class T>
  void set(std::uint64_t index, const T& value) {
    write(index * sizeof(T), bytes_of(std::span(&value, 1)));
  }

  // These write out whole pages at once, which cannot be changed again.
  void put(std::uint64_t number, ByteSpan page);
  void append(ByteSpan bytes);
  /// Replaces all contents, but keeps the pages that stay the same.
  void assign(ByteSpan bytes);

  /// The pages of the file that the old version has, and the new one will not.
  std::vector<std::uint64_t> replaced_pages() const;
  /// Writes what is waiting, and the page table.
  SectionRoot finish();

 private:
  struct Level {
    std::uint64_t page_count = 0;
    std::vector<std::uint64_t> changed;
  };

  std::span<Byte> edit(std::uint64_t number);
  std::vector<Level> plan() const;

  const Section& old_;
  PageAllocator& allocator_;
  std::size_t page_size_;
  std::uint64_t size_;
  // The old bytes from here on were cut off.
  std::uint64_t kept_;
  std::map<std::uint64_t, Bytes> waiting_;
  std::map<std::uint64_t, PageRef> written_;
};

}  // namespace sapwood
