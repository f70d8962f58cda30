// The nodes of rank 1 and up, as they are stored.
//
// A node's *record* refers only to records before it, by their distance, and to rows only by
// counts. So it describes its subtree wherever that lies, and no damage can make a walk go round in
// a circle.
#pragma once

#include <optional>
#include <span>

#include "base/bytes.hpp"
#include "sapwood/base/buffer.hpp"
#include "sapwood/base/column.hpp"
#include "sapwood/text/alphabet.hpp"
#include "sapwood/tree/layout.hpp"

namespace sapwood {

enum class EdgeKind : std::uint8_t {
  /// To a partition of rank 0: fewer than C rows, which their LCPs describe.
  slice,
  /// To the suffixes that end at the node, however many.
  ended,
  /// To a node of the same partition.
  node,
  /// To the skeleton of a partition of lower rank.
  partition,
};

struct Edge {
  EdgeKind kind = EdgeKind::slice;
  /// The edge's first letter. A node's first edge has 0 instead: like a B-tree's first child, it
  /// takes whatever is less than the second.
  Code letter = 0;
  Length rows = 0;
  TreeAddress target = 0;
  /// The counted queries that ended at the target or below it.
  Length visits = 0;

  bool has_target() const { return kind == EdgeKind::node || kind == EdgeKind::partition; }
};

/// A shortcut to the node that is C steps further down the same component.
struct Jump {
  Length depth = 0;
  /// The rows that the steps leave to their left.
  Length rows_before = 0;
  TreeAddress target = 0;

  friend bool operator==(const Jump&, const Jump&) = default;
};

/// Appends a node's record to `out`, at which point it will have `address`.
void write_node(TreeAddress address, Length depth, Length own_visits, std::span<const Edge> edges,
                const std::optional<Jump>& jump, Buffer<Byte>& out);

/// Decodes a node's record, an edge at a time. Throws DamagedIndex.
class NodeReader {
 public:
  NodeReader(const Column<Byte>& tree, TreeAddress address);

  TreeAddress address() const { return address_; }
  /// The string depth.
  Length depth() const { return depth_; }
  const std::optional<Jump>& jump() const { return jump_; }
  /// The counted queries for which this was the last stored node.
  Length own_visits() const { return own_visits_; }

  bool has_next() const { return !bytes_.done(); }
  Edge next() {
    Edge edge;
    edge.letter = bytes_.byte();
    const std::uint64_t rows_and_kind = bytes_.varint();
    edge.kind = static_cast<EdgeKind>(rows_and_kind & 3);
    edge.rows = rows_and_kind >> 2;
    if (!edge.has_target()) return edge;
    edge.target = read_target();
    if (visited_) edge.visits = bytes_.varint();
    return edge;
  }

 private:
  TreeAddress read_target() {
    const std::uint64_t distance = bytes_.varint();
    expect_intact(distance > 0 && distance <= address_, "a tree node points the wrong way");
    return address_ - distance;
  }

  TreeAddress address_;
  ByteReader bytes_;
  Length depth_ = 0;
  std::optional<Jump> jump_;
  bool visited_ = false;
  Length own_visits_ = 0;
};

}  // namespace sapwood
