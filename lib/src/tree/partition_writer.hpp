// Turning the nodes of a tree into stored partitions.
#pragma once

#include <functional>
#include <vector>

#include "tree/skeleton.hpp"

namespace sapwood {

/// A stored node that a new version of its tree takes over with all below it.
struct KeptSubtree {
  /// Its partition's.
  TreeAddress skeleton = 0;
  /// The highest skeleton node that is it or lies below it; none if it is the partition's root.
  std::optional<std::size_t> skeleton_index;
  /// Unless it is that root: its record, and the partition's rows before its own.
  TreeAddress node = 0;
  Length rows_before = 0;
  Length visits = 0;
};

/// What a tree is made of, beside its rows. A new tree needs only head_of.
struct TreeBasis {
  /// Gives the head of the node with this representative and depth.
  std::function<std::uint32_t(Position, Length)> head_of;
  /// The records of kept subtrees. New ones follow them.
  const Column<Byte>* records = nullptr;
  /// Gives the representatives that were handed over as position 0.
  std::function<Position(RowNumber)> position_of;
  /// Gives the own visits of a node, from its depth, rows and representative.
  std::function<Length(Length, RowRange, Position)> own_visits;
};

/// Groups nodes into partitions and components, and writes their records. Nodes come children
/// first. It is the one place where ranks decide anything, for a new tree and for a changed one.
class PartitionWriter {
 public:
  /// Hands the records to `write`, in order and a part at a time.
  PartitionWriter(const TreeLayout& layout, std::function<void(ByteSpan)> write, TreeBasis basis);

  /// The edges of kind `node` stand for the subtrees that were added last, in order. Their kinds,
  /// targets and visits are filled in. `node.rows_before` counts from the first row of all.
  void add_node(const SkeletonNode& node, Length rows, std::span<Edge> edges);
  void add_kept(const KeptSubtree& subtree, RowNumber first_row);
  /// Takes over records that were written elsewhere, and returns the address of the first.
  TreeAddress add_records(ByteSpan records, const TreeShape& shape);
  /// Returns the edge that leads to the root. Further nodes begin another tree.
  Edge finish(Length rows);

  /// What it has written, less the kept partitions that it took apart. A count may wrap below zero,
  /// and is right once it is added to the old tree's.
  const TreeShape& shape() const { return shape_; }

 private:
  struct PendingNode {
    Length depth = 0;
    Length own_visits = 0;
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
    Length visits = 0;
    // Set for a kept subtree, of which only `visits` and the row in `top` are valid until reopen()
    // fills in the rest.
    std::optional<KeptSubtree> kept;
  };

  OpenPartition& open_partition(std::size_t index);
  std::size_t join_children(std::size_t own, unsigned rank, std::span<Edge> edges,
                            PendingNode& pending);
  void reopen(OpenPartition& partition);
  void write_pending(OpenPartition& partition);
  TreeAddress write_partition(OpenPartition& partition);
  void hand_over();
  TreeAddress next_address() const { return handed_over_ + written_.size(); }

  TreeLayout layout_;
  std::function<void(ByteSpan)> write_;
  TreeBasis basis_;
  // One for each subtree that has no parent yet. The rest are kept for their memory.
  std::vector<OpenPartition> partitions_;
  std::size_t open_partitions_ = 0;
  Buffer<Byte> written_;
  std::uint64_t handed_over_ = 0;
  TreeShape shape_;
};

}  // namespace sapwood
