// A parallel scan of the subtrees below one string depth, for analyses that have a least length.
#pragma once

#include "rows/row_table.hpp"
#include "sapwood/base/shard.hpp"
#include "text/record_finder.hpp"

namespace sapwood {

struct ScanOptions {
  /// The letters that the rows of a subtree share. At least 1.
  Length min_depth = 1;
  /// Leaves out the rows of the reverse strand, if there are any.
  bool forward_only = false;
  /// Leaves out subtrees whose rows all have the same letter as their BWT symbol, since they hold
  /// no maximal repeat.
  bool left_maximal_only = false;
  Length rows_per_part = Length{1} << 16;
  /// Takes only its share of the subtrees; see rows_of_shard_by_prefix().
  Shard shard;
};

/// One subtree can have most of the rows, so these may have to go to a file.
struct SubtreeRows : Buffer<Row> {
  SubtreeRows() : Buffer(Use::sequential) {}
};

/// A cursor over the subtrees that hang at one depth: the ranges of two or more rows that share
/// `min_depth` letters. They are dealt out to parts, which threads can read side by side.
///
/// Rows without so long an LCP are passed over a vector at a time. Thread-safe.
class SubtreeScan {
 public:
  SubtreeScan(const Text& text, const RowTable& rows, const ScanOptions& options);

  std::size_t parts() const { return parts_; }
  const RecordFinder& records() const { return records_; }

  /// Replaces `rows` by the whole subtrees that start in a part, end to end and in suffix order.
  /// The first row of each, and no other, has an LCP of 0. Of a fork, only the LCP is meaningful.
  /// Throws DamagedIndex.
  void read(std::size_t part, SubtreeRows& rows) const;
  /// Calls visit(rows) with what read() gives for each part, in parallel.
  void for_each_part(const std::function<void(std::span<const Row>)>& visit) const;

 private:
  void collect(RowRange part, Buffer<Row>& rows) const;
  void drop_reverse_strand(Buffer<Row>& rows) const;

  const RowTable& table_;
  ScanOptions options_;
  RowRange share_;
  std::size_t parts_ = 0;
  Length text_size_;
  RecordFinder records_;
};

/// Calls visit(first, end) for each subtree in what SubtreeScan::read() gave.
template <class Visit>
void for_each_subtree(std::span<const Row> rows, const Visit& visit) {
  for (std::size_t first = 0, end = 0; first < rows.size(); first = end) {
    end = first + 1;
    while (end < rows.size() && rows[end].lcp() != 0) ++end;
    visit(first, end);
  }
}

}  // namespace sapwood
