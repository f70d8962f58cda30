// Building the stored nodes from the sorted rows.
#pragma once

#include <functional>
#include <vector>

#include "tree/block_stack.hpp"
#include "tree/partition_writer.hpp"

namespace sapwood {

/// Cuts `rows` at every fork that belongs to a node with `rank_base` rows or more, and at a few
/// others near their ends. This is the part of building a tree that can be done in parallel: it
/// leaves about one block for every C / 4 rows.
void cut_into_blocks(std::span<const Row> rows, std::uint64_t rank_base, Buffer<RowBlock>& blocks);

/// Builds the partitions of rank 1 and up, bottom-up, from the blocks of all rows in order. Linear
/// time. What it writes does not depend on where cut_into_blocks() has added cuts.
class TreeBuilder {
 public:
  /// Hands the tree section to `write`, in order and a part at a time.
  TreeBuilder(const TreeLayout& layout, std::function<void(ByteSpan)> write, TreeBasis basis)
      : layout_(layout), partitions_(layout, std::move(write), std::move(basis)) {}

  void add(const RowBlock& block);
  /// Adds all rows of a stored node as one block.
  void add(const RowBlock& block, const KeptSubtree& subtree);
  /// Takes over records that were written elsewhere, and returns the address of the first.
  TreeAddress add_records(ByteSpan records, const TreeShape& shape) {
    return partitions_.add_records(records, shape);
  }
  /// Returns the edge that leads to the root. Further blocks begin another tree.
  Edge finish();

  RowNumber next_row() const { return next_row_; }
  const TreeShape& shape() const { return partitions_.shape(); }

 private:
  void close_node();
  void gather_edges(std::span<const RowBlock> children);
  bool is_node(const RowBlock& block) const;

  TreeLayout layout_;
  PartitionWriter partitions_;
  RowNumber next_row_;
  // Finished children of the nodes on the path to the last row.
  BlockStack children_;
  std::vector<Edge> edges_;
};

}  // namespace sapwood
