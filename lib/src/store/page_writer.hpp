// Writing the pages of a new index file, from start to end.
#pragma once

#include <array>

#include "sapwood/base/buffer.hpp"
#include "sapwood/store/header.hpp"

namespace sapwood {

/// Lays out the pages of a new index in the order they come, and then their tables and the header.
class PageWriter {
 public:
  PageWriter(WriteAt write_at, std::size_t page_size)
      : write_at_(std::move(write_at)), page_size_(page_size) {}

  /// Adds bytes to the end of a section.
  void append(std::size_t section, ByteSpan bytes);
  /// Adds whole pages, whose checksums are known, to a section that has only whole pages.
  void append_pages(std::size_t section, ByteSpan pages, std::span<const std::uint64_t> checksums);

  /// Completes `header` with the places of the sections, and writes it.
  void finish(Header& header);

 private:
  struct OpenSection {
    std::uint64_t size = 0;
    Buffer<PageRef> pages{Use::sequential};
    // What does not fill a page yet.
    Bytes rest;
  };

  void append(OpenSection& section, ByteSpan bytes);
  void write(OpenSection& section, ByteSpan pages, std::span<const std::uint64_t> checksums);
  void write(OpenSection& section, ByteSpan pages);
  PageRef close(OpenSection& section);

  WriteAt write_at_;
  std::size_t page_size_;
  std::uint64_t page_count_ = 0;
  std::array<OpenSection, section_names.size()> sections_;
};

}  // namespace sapwood
