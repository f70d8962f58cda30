// The two halves of a build, sorting rows into pages and writing them out, which shards do in
// separate processes.
#pragma once

#include "sapwood/store/index_builder.hpp"
#include "store/page_writer.hpp"
#include "tree/range_tree.hpp"

namespace sapwood {

/// One range of the suffix order, ready to be stored.
struct PackedRange {
  Buffer<Byte> pages;
  Buffer<std::uint32_t> row_counts;
  Buffer<std::uint64_t> checksums;
  RangeTree tree;

  /// See RangeTree::build().
  void pack(const TreeLayout& layout, std::span<const Row> rows, const Letters* letters);
};

/// The fields of a new index's header that are known before the sort. Throws
/// std::invalid_argument.
Header describe_index(const Text& text, const IndexOptions& options);

/// Sorts, and hands over the ranges in order. Throws TooLittleMemory before it starts.
void sort_into_pages(const Text& text, const IndexOptions& options,
                     const std::function<void(const PackedRange&)>& take);

/// Writes an index: the text at once, and then the rows and their tree as the ranges come.
class IndexAssembler {
 public:
  IndexAssembler(const Text& text, const Header& described, const WriteAt& write_at,
                 const OwnVisits& own_visits = {});

  /// The most memory that it holds until finish().
  static std::uint64_t bytes_kept(const Text& text, const TreeLayout& layout);

  void add(const PackedRange& range);
  Header finish();

 private:
  Header header_;
  PageWriter writer_;
  TreeBuilder tree_;
  Buffer<std::uint32_t> row_counts_;
};

}  // namespace sapwood
