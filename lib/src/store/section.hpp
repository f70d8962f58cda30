// Reading the pages of a section, each verified by its checksum.
#pragma once

#include <vector>

#include "base/pages.hpp"
#include "sapwood/base/buffer.hpp"
#include "sapwood/store/header.hpp"

namespace sapwood {

/// The bytes of a whole index, in a mapped file or in memory.
struct IndexImage {
  ByteSpan bytes;
  bool mapped = false;
};

/// Reads one section of an index through its page table, a radix tree of PageRefs. A page's
/// checksum is verified when it is first used. Making one reads nothing.
class Section final : public PageSource {
 public:
  Section(IndexImage image, const Header& header, std::size_t number);

  std::size_t page_size() const override { return page_size_; }
  std::uint64_t size() const override { return root_.size; }
  const Byte* page(std::uint64_t number) const override;
  void will_read(std::uint64_t first, std::uint64_t count) const override;
  void release(std::uint64_t first, std::uint64_t count) const override;

  /// Verifies every page that has not been used yet, in parallel.
  void verify() const;

  /// Level 0 has the section's own pages, and each further one a level of its page table.
  std::size_t levels() const { return verified_.size(); }
  std::uint64_t page_count(std::size_t level) const {
    return level < levels() ? verified_[level].size() : 0;
  }
  PageRef ref_of(std::size_t level, std::uint64_t number) const;

 private:
  void for_each_extent(std::uint64_t first, std::uint64_t count,
                       void (*visit)(const void*, std::size_t)) const;
  const Byte* page_at(std::size_t level, std::uint64_t number) const;
  const Byte* address_of(PageRef ref) const;

  IndexImage image_;
  std::string_view name_;
  std::size_t page_size_;
  std::uint64_t file_pages_;
  SectionRoot root_;
  // The pages verified so far: the section's own, then each level of the table up to its top.
  mutable std::vector<Buffer<const Byte*>> verified_;
};

}  // namespace sapwood
