#include "sapwood/store/index.hpp"

#include <fcntl.h>
#include <sys/mman.h>

#include <boost/iostreams/device/mapped_file.hpp>
#include <deque>
#include <filesystem>

#include "sapwood/base/file.hpp"
#include "sapwood/store/locks.hpp"
#include "sapwood/store/page_check.hpp"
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
  return {kind, 0, header.rows, header.root, header.visits};
}

MappedFile map_file(const std::string& path) {
  try {
    const MappedFile file(path);
    // Otherwise the system reads megabytes around each page. Scans ask for what they need.
    madvise(const_cast<char*>(file.data()), file.size(), MADV_RANDOM);
    return file;
  } catch (const std::ios_base::failure& failure) {
    throw Error(path + ": cannot map the index into memory: " + failure.what());
  }
}

// One generation of an index, and what keeps it whole.
struct Snapshot {
  File locked;
  MappedFile mapped;
  Buffer<Byte> owned;
  Header header;
  bool headers_sound = false;

  IndexImage image() const {
    if (!mapped.is_open()) return {owned.span(), false};
    return {bytes_of(std::span(mapped.data(), mapped.size())), true};
  }

  // A file is longer than its header says while a commit is under way, or after one was cut short.
  // Only then may a slot be half written.
  void read_header(ByteSpan start, std::uint64_t size_before, std::string_view name) {
    const std::uint64_t size = image().bytes.size();
    header = decode_header(start, size, name);
    headers_sound = both_headers_sound(start) || std::max(size, size_before) > header.file_size();
  }
};

Bytes read_start(const File& file) {
  posix_fadvise(file.descriptor(), 0, 0, POSIX_FADV_RANDOM);
  Bytes start(first_page_offset);
  start.resize(file.read_at(0, start));
  return start;
}

// The header is read before the file is mapped, since a commit adds pages before it names them.
Snapshot open_snapshot(const std::string& path) {
  while (true) {
    Snapshot snapshot{File::open_to_read(path)};
    std::error_code unknown;
    if (!std::filesystem::is_regular_file(path, unknown)) {
      throw Error(path + ": an index is mapped into memory, so it must be a file, not a pipe");
    }
    if (snapshot.locked.size() == 0) throw Error(path + ": the file is empty, not a sapwood index");
    hold_all_generations(snapshot.locked);
    // A read that meets a writer can see both slots half written, but not twice alike.
    Bytes start = read_start(snapshot.locked);
    std::uint64_t size = 0;
    for (Bytes before; !both_headers_sound(start) && start != before;) {
      size = snapshot.locked.size();
      before = std::exchange(start, read_start(snapshot.locked));
    }
    snapshot.mapped = map_file(path);
    // Another file may have taken the name meanwhile.
    if (!snapshot.locked.is_at(path)) continue;
    snapshot.read_header(start, size, path);
    release_generations_before(snapshot.locked, snapshot.header.generation);
    return snapshot;
  }
}

Snapshot snapshot_of(Buffer<Byte> bytes) {
  Snapshot snapshot{.owned = std::move(bytes)};
  snapshot.read_header(snapshot.owned.span(), 0, "index in memory");
  return snapshot;
}

}  // namespace

struct Index::Parts {
  explicit Parts(Snapshot opened)
      : snapshot(std::move(opened)),
        header(snapshot.header),
        sections(open_sections(snapshot.image(), header)),
        text(open_text(header, sections)),
        rows(header.layout(), sections[rows_section], sections[directory_section], header.directory,
             header.rows),
        records(sections[tree_section]),
        tree{text.letters, rows, records, root_edge(header)} {}

  Snapshot snapshot;
  const Header& header;
  std::deque<Section> sections;
  Text text;
  RowTable rows;
  Column<Byte> records;
  SuffixTree tree;
};

Index Index::open(const std::string& path) {
  return naming_damage(path, [&] { return Index(std::make_unique<Parts>(open_snapshot(path))); });
}

Index::Index(Buffer<Byte> bytes) : Index(std::make_unique<Parts>(snapshot_of(std::move(bytes)))) {}

Index::Index(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}
Index::Index(Index&& other) noexcept = default;
Index& Index::operator=(Index&& other) noexcept = default;
Index::~Index() = default;

const Header& Index::header() const { return parts_->header; }
const Text& Index::text() const { return parts_->text; }
const SuffixTree& Index::tree() const { return parts_->tree; }
const Section& Index::section(SectionNumber number) const { return parts_->sections[number]; }

void Index::check() const {
  expect_intact(parts_->snapshot.headers_sound,
                "one of the two copies of its header fails its checksum");
  for (const Section& section : parts_->sections) section.verify();
  check_pages(*this);
  check_text(text());
  check_rows(tree());
  expect_intact(check_partitions(tree()) == header().shape, "its header miscounts the tree");
}

bool is_index_file(const std::string& path) {
  std::error_code unknown;
  if (path == "-" || !std::filesystem::is_regular_file(path, unknown)) return false;
  return looks_like_index(read_start(File::open_to_read(path)));
}

}  // namespace sapwood
