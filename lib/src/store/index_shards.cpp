// The frames of an index shard: the header and text in the first, then some frames for each range
// of rows.

#include "store/index_shards.hpp"

#include "job/progress.hpp"
#include "sapwood/base/budget.hpp"
#include "store/index_assembler.hpp"

namespace sapwood {
namespace {

enum IndexFrame : std::uint64_t {
  header_frame,
  column_frame,
  pages_frame,
  row_counts_frame,
  checksums_frame,
  blocks_frame,
  written_frame,
  records_frame,
  shape_frame,
};

Text read_text(const Header& header, ShardReader& shard) {
  Text text = described_text(header);
  Text::for_each_column(text, [&]<class T>(Column<T>& column) {
    Buffer<T> values;
    shard.read(column_frame, values);
    column = Column<T>(std::move(values));
  });
  return text;
}

void read_range(ShardReader& shard, PackedRange& range) {
  range.pages.resize(0);
  range.row_counts.resize(0);
  range.checksums.resize(0);
  RangeTree& tree = range.tree;
  tree.blocks.resize(0);
  tree.written.resize(0);
  tree.records.resize(0);
  shard.read(pages_frame, range.pages);
  shard.read(row_counts_frame, range.row_counts);
  shard.read(checksums_frame, range.checksums);
  shard.read(blocks_frame, tree.blocks);
  if (shard.next_kind() != written_frame) return;
  shard.read(written_frame, tree.written);
  shard.read(records_frame, tree.records);
  tree.shape = shard.read<TreeShape>(shape_frame);
}

}  // namespace

void write_index_shard(const Text& text, const IndexOptions& options, JobPrint job,
                       const File& file) {
  const Shard shard = options.sort.shard;
  const Header header = describe_index(text, options);
  file.expect_room(least_index_size(text, options) / shard.count);
  job.add(encode_header(header));
  job.add(std::to_string(options.sort.range_rows));
  job.add(text);
  ShardWriter writer;
  if (shard.is_first()) {
    Header sized = header;
    std::size_t section = 0;
    Text::for_each_column(text, [&](const auto& column) {
      sized.sections[section++].size = column.all().size_bytes();
    });
    writer.write(file, header_frame, bytes_of<Header>({&sized, 1}));
    Text::for_each_column(text, [&](const auto& column) {
      writer.write(file, column_frame, bytes_of(column.all()));
    });
  }
  sort_into_pages(text, options, [&](const PackedRange& range) {
    writer.write(file, pages_frame, range.pages.span());
    writer.write(file, row_counts_frame, bytes_of(range.row_counts.span()));
    writer.write(file, checksums_frame, bytes_of(range.checksums.span()));
    writer.write(file, blocks_frame, bytes_of(range.tree.blocks.span()));
    if (range.tree.written.empty()) return;
    writer.write(file, written_frame, bytes_of(range.tree.written.span()));
    writer.write(file, records_frame, range.tree.records.span());
    writer.write(file, shape_frame, bytes_of<TreeShape>({&range.tree.shape, 1}));
  });
  writer.finish(file, shard, ShardContents::index, job);
}

Header merge_index_shards(std::span<ShardReader> shards, IndexFile file) {
  const auto header = shards.front().read<Header>(header_frame);
  std::uint64_t needed = IndexAssembler::bytes_kept(described_text(header), header.layout());
  for (const SectionRoot& section : header.sections) needed += section.size;
  expect_memory(needed, "merging");
  const Text text = read_text(header, shards.front());
  const IndexOptions options{
      .page_size = header.page_size, .rank_base = header.rank_base, .version = header.version};
  return std::move(file).fill(least_index_size(text, options), [&](const WriteAt& write_at) {
    Stage stage("merging", shards.size(), "shards", Stage::Pace::told);
    IndexAssembler assembler(text, header, write_at);
    PackedRange range;
    PackedRange next;
    for (ShardReader& shard : shards) {
      for (; shard.next_kind(); std::swap(range, next)) {
        parallel_pair([&] { assembler.add(range); }, [&] { read_range(shard, next); });
      }
      stage.advance(1);
    }
    assembler.add(range);
    return assembler.finish();
  });
}

}  // namespace sapwood
