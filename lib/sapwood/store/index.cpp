#include "sapwood/store/index.hpp"

#include <fcntl.h>
#include <sys/mman.h>

#include <boost/iostreams/device/mapped_file.hpp>
#include <deque>
#include <filesystem>

#include "sapwood/base/file.hpp"
#include "sapwood/store/section.hpp"
#include "sapwood/text/text_check.hpp"
#include "sapwood/tree/tree_check.hpp"

namespace sapwood {
namespace {

using MappedFile = boost::iostreams::mapped_file_source;

std::deque<Section> open_sections(IndexImage image, const Header& header) {
  std::deque<Section> sections;
  for (std::size_t i = 0; i < section_names.size(); ++i) sections.emplace_back(image, header, i);
  return sections;
}

Text open_text(const Header& header, const std::deque<Section>& sections) {
  Text text;
  text.letters.alphabet = static_cast<Alphabet>(header.alphabet);
  text.letters.size = header.positions;
  text.strands = static_cast<Strands>(header.strands);
  text.lowercase_masked = header.lowercase_masked != 0;
  text.name_style = static_cast<NameStyle>(header.name_style);
  text.letter_count = header.letters;
  auto section = sections.begin();
  Text::for_each_column(text, [&]<class T>(Column<T>& column) { column = Column<T>(*section++); });
  text.letters.expect_consistent();
  return text;
}

Edge root_edge(const Header& header) {
  const EdgeKind kind = header.rows >= header.rank_base ? EdgeKind::partition : EdgeKind::slice;
  return {kind, 0, header.rows, header.root};
}

MappedFile map_file(const std::string& path) {
  File::open_to_read(path);
  std::error_code unknown;
  if (!std::filesystem::is_regular_file(path, unknown)) {
    throw Error(path + ": an index is mapped into memory, so it must be a file, not a pipe");
  }
  if (std::filesystem::file_size(path, unknown) == 0) {
    throw Error(path + ": the file is empty, not a sapwood index");
  }
  try {
    const MappedFile file(path);
    // Otherwise the system reads megabytes around each page. Scans ask for what they need.
    madvise(const_cast<char*>(file.data()), file.size(), MADV_RANDOM);
    return file;
  } catch (const std::ios_base::failure& failure) {
    throw Error(path + ": cannot map the index into memory: " + failure.what());
  }
}

}  // namespace

struct Index::Parts {
  Parts(const MappedFile& file, Buffer<Byte> bytes, std::string_view name)
      : mapped(file),
        owned(std::move(bytes)),
        image{mapped.is_open() ? bytes_of(std::span(mapped.data(), mapped.size())) : owned.span(),
              mapped.is_open()},
        header(decode_header(image.bytes, name)),
        sections(open_sections(image, header)),
        text(open_text(header, sections)),
        rows(header.layout(), sections[rows_section], sections[directory_section], header.directory,
             header.rows),
        records(sections[tree_section]),
        tree{text.letters, rows, records, root_edge(header)} {}

  MappedFile mapped;
  Buffer<Byte> owned;
  IndexImage image;
  Header header;
  std::deque<Section> sections;
  Text text;
  RowTable rows;
  Column<Byte> records;
  SuffixTree tree;
};

Index Index::open(const std::string& path) {
  return naming_damage(
      path, [&] { return Index(std::make_unique<Parts>(map_file(path), Buffer<Byte>(), path)); });
}

Index::Index(Buffer<Byte> bytes)
    : Index(std::make_unique<Parts>(MappedFile(), std::move(bytes), "index in memory")) {}

Index::Index(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}
Index::Index(Index&& other) noexcept = default;
Index& Index::operator=(Index&& other) noexcept = default;
Index::~Index() = default;

const Header& Index::header() const { return parts_->header; }
const Text& Index::text() const { return parts_->text; }
const SuffixTree& Index::tree() const { return parts_->tree; }

void Index::check() const {
  expect_intact(both_headers_sound(parts_->image.bytes),
                "one of the two copies of its header fails its checksum");
  std::uint64_t pages = 0;
  for (const Section& section : parts_->sections) pages += section.verify();
  expect_intact(pages == header().page_count, "some pages belong to no section");
  check_text(text());
  check_rows(tree());
  expect_intact(check_partitions(tree()) == header().shape, "its header miscounts the tree");
}

bool is_index_file(const std::string& path) {
  std::error_code unknown;
  if (path == "-" || !std::filesystem::is_regular_file(path, unknown)) return false;
  const File file = File::open_to_read(path);
  posix_fadvise(file.descriptor(), 0, 0, POSIX_FADV_RANDOM);
  Bytes start(first_page_offset);
  start.resize(file.read_at(0, start));
  return looks_like_index(start);
}

}  // namespace sapwood
