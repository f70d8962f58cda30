// The part of the tree that one range of rows settles by itself, which threads build side by side.
#pragma once

#include "sapwood/text/letters.hpp"
#include "tree/tree_builder.hpp"

namespace sapwood {

/// A range of rows as the TreeBuilder takes it. The partitions of rank 1 that are seen to hang from
/// a node of higher rank are written already, and are one block each. They hold nearly all nodes.
struct RangeTree {
  /// A block that stands for a partition, and the address in `records` of its skeleton.
  struct Written {
    std::uint64_t block = 0;
    TreeAddress skeleton = 0;
  };

  Buffer<RowBlock> blocks;
  Buffer<Written> written;
  Buffer<Byte> records;
  /// Of the records.
  TreeShape shape;

  /// Without `letters` no partition is written, as must be where visits can raise a rank.
  void build(const TreeLayout& layout, std::span<const Row> rows, const Letters* letters);
  void add_to(TreeBuilder& tree) const;
};

}  // namespace sapwood
