// How an Index is put together from a snapshot's sections, and the order of its checks.

#include "sapwood/store/index.hpp"

#include <deque>
#include <filesystem>

#include "sapwood/base/budget.hpp"
#include "store/page_check.hpp"
#include "store/snapshot.hpp"
#include "text/text_check.hpp"
#include "tree/tree_check.hpp"

namespace sapwood {
namespace {

std::deque<Section> open_sections(IndexImage image, const Header& header) {
  std::deque<Section> sections;
  for (std::size_t i = 0; i < section_names.size(); ++i) sections.emplace_back(image, header, i);
  return sections;
}

Text open_text(const Header& header, const std::deque<Section>& sections) {
  Text text = described_text(header);
  auto section = sections.begin();
  Text::for_each_column(text, [&]<class T>(Column<T>& column) { column = Column<T>(*section++); });
  text.letters.expect_consistent();
  return text;
}

Edge root_edge(const Header& header) {
  const EdgeKind kind = header.rows >= header.rank_base ? EdgeKind::partition : EdgeKind::slice;
  return {kind, 0, header.rows, header.root, header.visits};
}

}  // namespace

struct Index::Parts {
  explicit Parts(Snapshot opened)
      : snapshot(std::move(opened)),
        header(snapshot.header()),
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

Text described_text(const Header& header) {
  Text text;
  text.letters.alphabet = static_cast<Alphabet>(header.alphabet);
  text.letters.size = header.positions;
  text.strands = static_cast<Strands>(header.strands);
  text.lowercase_masked = header.lowercase_masked != 0;
  text.name_style = static_cast<NameStyle>(header.name_style);
  text.letter_count = header.letters;
  return text;
}

Index Index::open(const std::string& path) {
  return naming_damage(path, [&] { return Index(std::make_unique<Parts>(Snapshot(path))); });
}

Index::Index(Buffer<Byte> bytes) : Index(std::make_unique<Parts>(Snapshot(std::move(bytes)))) {}

Index::Index(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}
Index::Index(Index&& other) noexcept = default;
Index& Index::operator=(Index&& other) noexcept = default;
Index::~Index() = default;

const Header& Index::header() const { return parts_->header; }
const Text& Index::text() const { return parts_->text; }
const SuffixTree& Index::tree() const { return parts_->tree; }
const Section& Index::section(SectionNumber number) const { return parts_->sections[number]; }

void Index::check() const {
  expect_intact(parts_->snapshot.headers_sound(),
                "one of the two copies of its header fails its checksum");
  expect_memory(text().letters.bytes_to_load() + tree().records.bytes_to_load(), "checking");
  check_pages(*this);
  check_text(text());
  check_rows(tree());
  expect_intact(check_partitions(tree()) == header().shape, "its header miscounts the tree");
  // The checks above have verified the pages that they read. Verifying the rest last spares an
  // index that outgrows memory a second reading.
  for (const Section& section : parts_->sections) section.verify();
}

bool is_index_file(const std::string& path) {
  std::error_code unknown;
  if (path == "-" || !std::filesystem::is_regular_file(path, unknown)) return false;
  return looks_like_index(read_header_slots(File::open_to_read(path)));
}

}  // namespace sapwood
