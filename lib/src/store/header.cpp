// Encoding a header slot, and choosing and validating the header of a file.

#include "sapwood/store/header.hpp"

#include <xxhash.h>

#include <optional>
#include <string>

#include "base/bytes.hpp"
#include "sapwood/text/text.hpp"

namespace sapwood {
namespace {

constexpr std::size_t checksum_offset = header_slot_size - sizeof(std::uint64_t);
static_assert(std::has_unique_object_representations_v<Header> && sizeof(Header) < checksum_offset);

bool has_magic(ByteSpan file, std::size_t offset) {
  return file.size() >= offset + index_magic.size() &&
         std::memcmp(&file[offset], index_magic.data(), index_magic.size()) == 0;
}

// The header in the slot at `offset`, if that slot is sound.
std::optional<Header> read_slot(ByteSpan file, std::size_t offset) {
  if (!has_magic(file, offset) || file.size() < offset + header_slot_size) return std::nullopt;
  const ByteSpan slot = file.subspan(offset, header_slot_size);
  if (checksum_of(slot.first(checksum_offset)) != load<std::uint64_t>(&slot[checksum_offset])) {
    return std::nullopt;
  }
  return load<Header>(slot.data());
}

// A checksum shows only that the header is as it was written. These bounds keep later arithmetic on
// its fields from overflowing.
bool fields_in_range(const Header& header) {
  const bool choices = header.alphabet <= static_cast<unsigned>(Alphabet::text) &&
                       header.strands <= (header.alphabet == 0 ? 1U : 0U) &&
                       header.lowercase_masked <= 1 &&
                       header.name_style <= static_cast<unsigned>(NameStyle::document) &&
                       header.position_width <= position_bits / 8;
  if (!choices || !header.layout().valid()) return false;
  if (header.page_count > (std::uint64_t{1} << 62) / header.page_size) return false;
  return header.rows <= header.positions && header.generation >> 60 == 0 &&
         header.first_free <= header.sections[free_section].size / sizeof(FreePage) &&
         std::all_of(header.sections.begin(), header.sections.end(),
                     [&](const SectionRoot& section) {
                       return section.size <= header.page_count * header.page_size;
                     });
}

}  // namespace

std::uint64_t checksum_of(ByteSpan bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

TreeLayout Header::layout() const {
  return {static_cast<Alphabet>(alphabet),
          page_size,
          rank_base,
          static_cast<unsigned>(position_width),
          static_cast<unsigned>(visit_halvings),
          version};
}

Bytes encode_header(const Header& header) {
  Bytes slot(header_slot_size);
  store(slot.data(), header);
  store(&slot[checksum_offset], checksum_of(ByteSpan(slot).first(checksum_offset)));
  return slot;
}

Header decode_header(ByteSpan start, std::uint64_t size, std::string_view name) {
  const auto refusal = [&](const std::string& cause) {
    return Error(std::string(name) + ": " + cause);
  };
  const auto cut_short = [&](const std::string& full_size) {
    return refusal("the index is cut short: it has " + std::to_string(size) + " bytes of " +
                   full_size + ". Copy it again, or rebuild it with 'sapwood index'");
  };
  if (!looks_like_index(start)) throw refusal("not a sapwood index; 'sapwood index' builds one");
  std::optional<Header> header = read_slot(start, 0);
  const std::optional<Header> second = read_slot(start, header_slot_size);
  if (!header || (second && second->generation > header->generation)) header = second;
  if (!header && size < first_page_offset) {
    throw cut_short("at least " + std::to_string(first_page_offset));
  }
  expect_intact(header.has_value(), "neither copy of its header passes its checksum");
  if (header->version > format_version) {
    throw refusal("the index has format version " + std::to_string(header->version) +
                  ", and this sapwood reads up to version " + std::to_string(format_version) +
                  ". Upgrade sapwood");
  }
  expect_intact(fields_in_range(*header), "its header makes no sense");
  if (size < header->file_size()) throw cut_short(std::to_string(header->file_size()));
  return *header;
}

bool both_headers_sound(ByteSpan start) {
  return read_slot(start, 0) && read_slot(start, header_slot_size);
}

// If the first slot has lost its magic bytes, a sound second slot still shows the file to be an
// index.
bool looks_like_index(ByteSpan start) {
  return has_magic(start, 0) || read_slot(start, header_slot_size);
}

}  // namespace sapwood
