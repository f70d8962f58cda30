#pragma once

#include <functional>
#include <vector>

#include "sapwood/sort/row.hpp"
#include "sapwood/tree/skeleton.hpp"

namespace sapwood {

/// Consecutive rows that no stored node tells apart.
struct RowRun {
  Row first;
  Length count = 0;
};

/// Cuts `rows` at every fork that belongs to a node with `rank_base` rows or more, and at a few
/// others near their ends. This is the part of building a tree that can be done in parallel: it
/// leaves about one run for every C / 4 rows.
void cut_into_runs(std::span<const Row> rows, std::uint64_t rank_base, std::vector<RowRun>& runs);

/// Builds the partitions of rank 1 and up, bottom-up, from the runs of all rows in order. Linear
/// time. What it writes depends on the rows alone, not on how they were cut.
class TreeBuilder {
 public:
  /// Hands the tree section to `write`, in order and a part at a time.
  TreeBuilder(const TreeLayout& layout, std::function<void(ByteSpan)> write)
      : layout_(layout), write_(std::move(write)) {}

  void add(const RowRun& run);
  /// Returns the edge that leads to the root.
  Edge finish();

  const TreeShape& shape() const { return shape_; }

 private:
  struct PendingNode {
    Length depth = 0;
    RowNumber first_row;
    std::size_t edges_end = 0;
    // The edge that continues the component, and the node's place in the skeleton, if any.
    std::optional<std::size_t> onward_edge;
    std::optional<std::size_t> skeleton_index;
  };

  // A subtree's top partition, whose root may yet get a parent of the same rank. The top of its
  // first component is held back, so that a component's nodes are stored side by side.
  struct OpenPartition {
    std::vector<PendingNode> nodes;
    std::vector<Edge> edges;
    // Row numbers in it count from the first row of all, until it is written.
    std::vector<SkeletonNode> skeleton;
    // The root, which is in the skeleton already only if `skipped` is 0.
    SkeletonNode top;
    // Nodes from the root down to the first skeleton node.
    Length skipped = 0;
    // The component's highest node that has been written.
    std::optional<Jump> written;
  };

  void close_node();
  void gather_edges(std::span<const RowRun> children);
  void add_node(const SkeletonNode& node, Length rows);
  bool is_node(const RowRun& run) const;
  void write_pending(OpenPartition& partition);
  TreeAddress write_partition(OpenPartition& partition);
  void hand_over();
  TreeAddress next_address() const { return handed_over_ + written_.size(); }

  TreeLayout layout_;
  std::function<void(ByteSpan)> write_;
  RowNumber next_row_;
  // Finished children of the nodes on the path to the last row.
  Buffer<RowRun> children_;
  // One for each of those children that is a node. The rest are kept for their memory.
  std::vector<OpenPartition> partitions_;
  std::size_t open_partitions_ = 0;
  std::vector<Edge> edges_;
  Buffer<Byte> written_;
  std::uint64_t handed_over_ = 0;
  TreeShape shape_;
};

}  // namespace sapwood
