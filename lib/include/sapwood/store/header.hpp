// The header of an index file, and the sections that it points to.
//
// A file is two header slots followed by pages of one size. A *section* is an array of bytes that
// is stored in some of those pages. Each commit makes a new *generation* of the index. A slot is
// *sound* if it starts with the magic bytes and passes its checksum.
#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "sapwood/tree/layout.hpp"

namespace sapwood {

/// The first bytes of every index. They are not text, and show whether line ends were converted.
inline constexpr std::string_view index_magic = "\x89SAP\r\n\x1A\n";

inline constexpr std::uint64_t index_magic_word = [] {
  std::uint64_t word = 0;
  for (const char byte : index_magic)
    word = word >> 8 | std::uint64_t{static_cast<Byte>(byte)} << 56;
  return word;
}();

/// The file starts with two copies of the header, each in a disk block of its own.
inline constexpr std::uint64_t header_slot_size = 4096;
inline constexpr std::uint64_t first_page_offset = 2 * header_slot_size;

/// The first nine are the text's columns, in the order of Text::for_each_column(). "stops" is the
/// name under which the sentinels are reported.
inline constexpr std::array<std::string_view, 13> section_names = {
    "letters", "stops",     "next_stops", "records", "documents", "strings", "lowercase",
    "uracil",  "wildcards", "directory",  "rows",    "tree",      "free"};
enum SectionNumber : std::size_t {
  letters_section,
  sentinels_section,
  next_sentinels_section,
  records_section,
  documents_section,
  strings_section,
  lowercase_section,
  uracil_section,
  wildcards_section,
  directory_section,
  rows_section,
  tree_section,
  free_section,
};

/// A page of the file and what it must hash to. Since the checksum is kept by whoever points to a
/// page, a stale or misplaced page is found as surely as a flipped bit.
struct PageRef {
  std::uint64_t page = 0;
  std::uint64_t checksum = 0;
};

std::uint64_t checksum_of(ByteSpan bytes);

/// A page of the file that no section has had since a generation.
struct FreePage {
  std::uint64_t page = 0;
  std::uint64_t generation = 0;
};

struct SectionRoot {
  /// In bytes.
  std::uint64_t size = 0;
  /// The top of the section's page table, or its only page.
  PageRef top;
};

/// Stored as it is in memory, so every field is a 64-bit word.
struct Header {
  std::uint64_t magic = index_magic_word;
  std::uint64_t version = format_version;
  /// Of two sound headers, the one with the higher generation holds.
  std::uint64_t generation = 1;
  std::uint64_t page_size = 0;
  std::uint64_t page_count = 0;
  std::uint64_t rank_base = 0;
  std::uint64_t position_width = 0;
  std::uint64_t alphabet = 0;
  std::uint64_t strands = 0;
  std::uint64_t lowercase_masked = 0;
  std::uint64_t name_style = 0;
  std::uint64_t positions = 0;
  std::uint64_t letters = 0;
  std::uint64_t rows = 0;
  DirectoryRoot directory;
  /// The root's skeleton, if there are `rank_base` rows or more.
  std::uint64_t root = 0;
  TreeShape shape;
  std::uint64_t visits = 0;
  std::uint64_t visit_halvings = 0;
  /// The size of the tree section when it last held no superseded records.
  std::uint64_t packed_tree_size = 0;
  /// Unused pages of these sections form chains. Each link is a page's number + 1, or 0 for none.
  std::uint64_t spare_leaf = 0;
  std::uint64_t spare_directory = 0;
  /// The entries of the free section before this one have been used up.
  std::uint64_t first_free = 0;
  std::array<SectionRoot, section_names.size()> sections{};

  TreeLayout layout() const;
  std::uint64_t free_pages() const {
    return sections[free_section].size / sizeof(FreePage) - first_free;
  }
  std::uint64_t file_size() const { return first_page_offset + page_count * page_size; }
};

/// Puts bytes at an offset of a new index, in a file or in memory.
using WriteAt = std::function<void(std::uint64_t offset, ByteSpan bytes)>;

/// One header slot: the header, zeros, and the checksum of both.
Bytes encode_header(const Header& header);

/// The header that holds for a file of `size` bytes that begins with `start`, with its fields in
/// range. Throws an Error that starts with `name`, and that tells a foreign, a newer, a cut and a
/// damaged file apart.
Header decode_header(ByteSpan start, std::uint64_t size, std::string_view name);

/// Whether both slots are sound. One is enough to use the index.
bool both_headers_sound(ByteSpan start);

/// Whether a file that begins with `start` is an index, if perhaps a damaged one. Looks at the
/// first `first_page_offset` bytes at most.
bool looks_like_index(ByteSpan start);

}  // namespace sapwood
