// Packing ranges into leaf pages, and writing the sections of a new index in one pass.

#include "store/index_assembler.hpp"

#include "sort/suffix_sorter.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood {

void PackedRange::pack(const TreeLayout& layout, std::span<const Row> rows,
                       const Letters* letters) {
  tree.build(layout, rows, letters);
  pages.resize(0);
  row_counts.resize(0);
  checksums.resize(0);
  while (!rows.empty()) {
    Byte* page = pages.extend(layout.page_size);
    row_counts.push_back(static_cast<std::uint32_t>(LeafPage::write(layout, rows, page)));
    checksums.push_back(checksum_of({page, layout.page_size}));
    rows = rows.subspan(row_counts.back());
  }
}

Header describe_index(const Text& text, const IndexOptions& options) {
  const std::uint64_t width = divide_up(std::bit_width(text.letters.size - 1), 8);
  const Header header{
      .version = options.version,
      .page_size = options.page_size,
      .rank_base = options.rank_base,
      .position_width = std::max<std::uint64_t>(width, options.least_position_width),
      .alphabet = static_cast<std::uint64_t>(text.alphabet()),
      .strands = static_cast<std::uint64_t>(text.strands),
      .lowercase_masked = text.lowercase_masked ? 1U : 0U,
      .name_style = static_cast<std::uint64_t>(text.name_style),
      .positions = text.letters.size,
      .letters = text.letter_count,
      .visit_halvings = options.visit_halvings};
  if (!header.layout().valid()) {
    throw std::invalid_argument(
        "the page size, rank base, position width or version is out of range");
  }
  return header;
}

void sort_into_pages(const Text& text, const IndexOptions& options,
                     const std::function<void(const PackedRange&)>& take) {
  const TreeLayout layout = describe_index(text, options).layout();
  const Letters* letters = options.own_visits ? nullptr : &text.letters;
  sort_suffixes<PackedRange>(
      text.letters, options.sort, IndexAssembler::bytes_kept(text, layout),
      [&](std::span<const Row> rows, PackedRange& range) { range.pack(layout, rows, letters); },
      take);
}

IndexAssembler::IndexAssembler(const Text& text, const Header& described, const WriteAt& write_at,
                               const OwnVisits& own_visits)
    : header_(described),
      writer_(write_at, described.page_size),
      tree_(described.layout(), [this](ByteSpan bytes) { writer_.append(tree_section, bytes); },
            {.head_of = [&text](Position at,
                                Length depth) { return head_of(text.letters, at, depth); },
             .own_visits = own_visits}) {
  std::size_t section = 0;
  Text::for_each_column(
      text, [&](const auto& column) { writer_.append(section++, bytes_of(column.all())); });
}

// A PageRef and a count for each page. Long LCPs can make the pages twice as many.
std::uint64_t IndexAssembler::bytes_kept(const Text& text, const TreeLayout& layout) {
  return 2 * text.letters.size / LeafPage::usual_rows(layout, text.letters.size) *
         (sizeof(PageRef) + sizeof(std::uint32_t));
}

void IndexAssembler::add(const PackedRange& range) {
  writer_.append_pages(rows_section, range.pages.span(), range.checksums.span());
  row_counts_.append(range.row_counts.span());
  range.tree.add_to(tree_);
}

Header IndexAssembler::finish() {
  const Edge root = tree_.finish();
  Bytes directory;
  header_.directory = RowDirectory::write(row_counts_.span(), header_.page_size, directory);
  writer_.append(directory_section, directory);
  header_.rows = root.rows;
  header_.root = root.target;
  header_.visits = root.visits;
  header_.shape = tree_.shape();
  writer_.finish(header_);
  return header_;
}

}  // namespace sapwood
