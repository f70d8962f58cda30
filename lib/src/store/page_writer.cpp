// Cutting sections into pages, and building their page tables bottom-up.

#include "store/page_writer.hpp"

#include <algorithm>
#include <utility>

#include "base/bytes.hpp"

namespace sapwood {

void PageWriter::append(std::size_t section, ByteSpan bytes) { append(sections_[section], bytes); }

void PageWriter::append_pages(std::size_t section, ByteSpan pages,
                              std::span<const std::uint64_t> checksums) {
  sections_[section].size += pages.size();
  write(sections_[section], pages, checksums);
}

void PageWriter::append(OpenSection& section, ByteSpan bytes) {
  // So many bytes are still in the cache when they are written, after they have been hashed.
  constexpr std::size_t most_bytes_at_once = std::size_t{1} << 19;
  section.size += bytes.size();
  while (!bytes.empty()) {
    std::size_t taken = std::min(most_bytes_at_once, bytes.size() / page_size_ * page_size_);
    if (taken > 0 && section.rest.empty()) {
      write(section, bytes.first(taken));
    } else {
      taken = std::min(bytes.size(), page_size_ - section.rest.size());
      section.rest.insert(section.rest.end(), bytes.data(), bytes.data() + taken);
      if (section.rest.size() == page_size_) write(section, std::exchange(section.rest, {}));
    }
    bytes = bytes.subspan(taken);
  }
}

void PageWriter::write(OpenSection& section, ByteSpan pages) {
  std::vector<std::uint64_t> checksums(pages.size() / page_size_);
  for (std::size_t i = 0; i < checksums.size(); ++i) {
    checksums[i] = checksum_of(pages.subspan(i * page_size_, page_size_));
  }
  write(section, pages, checksums);
}

void PageWriter::write(OpenSection& section, ByteSpan pages,
                       std::span<const std::uint64_t> checksums) {
  write_at_(first_page_offset + page_count_ * page_size_, pages);
  for (const std::uint64_t checksum : checksums) section.pages.push_back({page_count_++, checksum});
}

// A page table is stored as a section of PageRefs, with a table of its own.
PageRef PageWriter::close(OpenSection& section) {
  if (!section.rest.empty()) {
    section.rest.resize(page_size_);
    write(section, section.rest);
  }
  if (section.pages.size() <= 1) return section.pages.empty() ? PageRef{} : section.pages[0];
  OpenSection table;
  append(table, bytes_of<PageRef>(section.pages.span()));
  return close(table);
}

void PageWriter::finish(Header& header) {
  for (std::size_t i = 0; i < sections_.size(); ++i) {
    header.sections[i] = {sections_[i].size, close(sections_[i])};
  }
  header.page_count = page_count_;
  header.packed_tree_size = header.sections[tree_section].size;
  const Bytes slot = encode_header(header);
  write_at_(0, slot);
  write_at_(header_slot_size, slot);
}

}  // namespace sapwood
