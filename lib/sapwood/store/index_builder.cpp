#include "sapwood/store/index_builder.hpp"

#include <filesystem>

#include "sapwood/store/page_writer.hpp"
#include "sapwood/tree/tree_builder.hpp"

namespace sapwood {
namespace {

// One range of the suffix order, ready to be stored.
struct PackedRange {
  Buffer<Byte> pages;
  std::vector<std::uint32_t> row_counts;
  std::vector<std::uint64_t> checksums;
  std::vector<RowRun> runs;

  void pack(const TreeLayout& layout, std::span<const Row> rows) {
    cut_into_runs(rows, layout.rank_base, runs);
    pages.resize(0);
    row_counts.clear();
    checksums.clear();
    while (!rows.empty()) {
      Byte* page = pages.extend(layout.page_size);
      row_counts.push_back(static_cast<std::uint32_t>(LeafPage::write(layout, rows, page)));
      checksums.push_back(checksum_of({page, layout.page_size}));
      rows = rows.subspan(row_counts.back());
    }
  }
};

Header describe(const Text& text, const IndexOptions& options) {
  const std::uint64_t width = divide_up(std::bit_width(text.letters.size - 1), 8);
  const Header header{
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
    throw std::invalid_argument("the page size, rank base or position width is out of range");
  }
  return header;
}

void write_text(const Text& text, PageWriter& writer) {
  std::size_t section = 0;
  Text::for_each_column(
      text, [&](const auto& column) { writer.append(section++, bytes_of(column.all())); });
}

Header write_index(const Text& text, const IndexOptions& options, const WriteAt& write_at) {
  Header header = describe(text, options);
  const TreeLayout layout = header.layout();
  PageWriter writer(write_at, layout.page_size);
  write_text(text, writer);

  TreeBuilder tree(
      layout, [&](ByteSpan bytes) { writer.append(tree_section, bytes); },
      {.head_of = [&](Position at, Length depth) { return head_of(text.letters, at, depth); },
       .own_visits = options.own_visits});
  std::vector<std::uint32_t> row_counts;
  SuffixSorter(text.letters, options.sort)
      .run<PackedRange>(
          [&](std::span<const Row> rows, PackedRange& range) { range.pack(layout, rows); },
          [&](const PackedRange& range) {
            writer.append_pages(rows_section, range.pages.span(), range.checksums);
            row_counts.insert(row_counts.end(), range.row_counts.begin(), range.row_counts.end());
            for (const RowRun& run : range.runs) tree.add(run);
          });
  const Edge root = tree.finish();

  Bytes directory;
  header.directory = RowDirectory::write(row_counts, layout.page_size, directory);
  writer.append(directory_section, directory);
  header.rows = root.rows;
  header.root = root.target;
  header.visits = root.visits;
  header.shape = tree.shape();
  writer.finish(header);
  return header;
}

const std::string& replaceable(const std::string& path) {
  std::error_code unknown;
  if (std::filesystem::exists(path, unknown) && !is_index_file(path)) {
    throw Error(path + ": exists and is not a sapwood index, so it is left as it is; " +
                "remove it or choose another name");
  }
  return path;
}

}  // namespace

Index build_index(const Text& text, const IndexOptions& options) {
  Buffer<Byte> image;
  write_index(text, options, [&](std::uint64_t offset, ByteSpan bytes) {
    image.resize(std::max(image.size(), offset + bytes.size()));
    std::copy(bytes.begin(), bytes.end(), image.data() + offset);
  });
  return Index(std::move(image));
}

BuildMemory memory_to_build(const Text& text) {
  std::uint64_t text_bytes = 0;
  Text::for_each_column(text, [&](const auto& column) { text_bytes += column.all().size_bytes(); });
  Length stops = 0;
  for (const WildcardRun& run : text.wildcards.all()) stops += run.end - run.begin;
  if (text.lowercase_masked) {
    for (const Stretch& stretch : text.lowercase.all()) stops += stretch.end - stretch.begin;
  }
  const Length rows =
      (text.letter_count - std::min(stops, text.letter_count)) * text.strand_count();
  const std::uint64_t to_file =
      text_bytes + rows / SortOptions::usual_passes * sizeof(ListedSuffix);
  constexpr std::uint64_t least_stored_row_bytes = 6;
  return {to_file, to_file + text_bytes + rows * least_stored_row_bytes};
}

IndexFile::IndexFile(const std::string& path)
    : path_(replaceable(path)), lock_(WriterLock::if_possible(path)), file_(path) {}

IndexFile::IndexFile(WriterLock lock)
    : path_(lock.file().name()), lock_(std::move(lock)), file_(path_) {}

Header IndexFile::build(const Text& text, const IndexOptions& options) && {
  // The disk works while the sort goes on, so that little is left for the final sync.
  constexpr std::uint64_t sync_step = std::uint64_t{8} << 20;
  const File& file = file_.file();
  std::uint64_t syncing = 0;
  const Header header = write_index(text, options, [&](std::uint64_t offset, ByteSpan bytes) {
    file.write_at(offset, bytes);
    for (; offset + bytes.size() >= syncing + sync_step; syncing += sync_step) {
      file.start_sync(syncing, sync_step);
    }
  });
  replaceable(path_);
  if (lock_) {
    lock_->expect_still_at(file_.target());
  } else {
    lock_ = WriterLock::if_possible(path_);
  }
  file_.publish(StagedFile::Durability::synced);
  return header;
}

}  // namespace sapwood
