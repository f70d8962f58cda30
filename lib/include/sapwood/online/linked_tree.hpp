// The pointer structure under an OnlineTree.
#pragma once

#include <span>
#include <unordered_map>

#include "sapwood/online/pool.hpp"
#include "sapwood/text/alphabet.hpp"

namespace sapwood::detail {

/// A suffix of a *segment*, which is all the letters between two wildcards or ends of a string.
struct SegmentSuffix {
  Handle segment = no_handle;
  std::uint32_t start = 0;
};

/// The nodes and edges of a suffix tree in memory, with constant-time surgery. It knows letters
/// only as the first symbol of each edge.
///
/// An inner node takes its label from a leaf below it, and that leaf may be removed. So each leaf
/// *vouches* for one ancestor, and a node with c children has c - 1 such leaves, as in a PATRICIA
/// trie. When a leaf goes, its parent has one to spare, which takes over.
class LinkedTree {
 public:
  static constexpr Handle root = 0;

  LinkedTree() { nodes_.add({}); }

  std::size_t size() const { return nodes_.size(); }
  bool is_leaf(Handle node) const { return nodes_[node].suffix.segment != no_handle; }
  Symbol first_symbol(Handle node) const { return nodes_[node].symbol; }
  /// A leaf's own suffix, or one that starts with the label of an inner node other than the root.
  SegmentSuffix suffix(Handle node) const {
    return nodes_[is_leaf(node) ? node : nodes_[node].first_voucher].suffix;
  }

  /// The string depth and the suffix link, which only inner nodes have.
  std::uint32_t depth(Handle node) const { return nodes_[node].depth; }
  Handle link(Handle node) const { return nodes_[node].link; }
  void set_link(Handle node, Handle target) { nodes_[node].link = target; }

  /// The child whose edge starts with `letter`, or no_handle if there is none. O(alphabet size).
  Handle child(Handle node, Symbol letter) const;
  /// The leaf of the suffix of `segment` that ends at `node`. Expected O(1).
  Handle ended_child(Handle node, Handle segment) const { return ended_.at(key_of(node, segment)); }
  /// Appends the children in no particular order.
  void append_children(Handle node, std::vector<Handle>& out) const;

  /// `symbol` is no_letter if the suffix ends at `parent`.
  void add_leaf(Handle parent, Symbol symbol, SegmentSuffix suffix);
  /// Puts a node at `depth` on the edge to `below`, whose next symbol is `symbol`. It is sound once
  /// it has got a leaf.
  Handle split_edge(Handle below, std::uint32_t depth, Symbol symbol);
  /// Also removes a parent that is left with one child.
  void remove_leaf(Handle leaf);

 private:
  struct Node {
    Handle parent = no_handle;
    RingLinks siblings;
    Symbol symbol = no_letter;

    SegmentSuffix suffix;
    Handle vouched = no_handle;
    RingLinks vouchers;

    std::uint32_t depth = 0;
    Handle link = root;
    // The children whose edges have letters come first.
    Handle first_child = no_handle;
    Handle first_voucher = no_handle;
  };
  using Siblings = Ring<Node, &Node::siblings>;
  using Vouchers = Ring<Node, &Node::vouchers>;

  static std::uint64_t key_of(Handle node, Handle segment) {
    return std::uint64_t{node} << 32 | segment;
  }
  void attach(Handle node, Handle parent, Symbol symbol);
  void detach(Handle node);
  void vouch(Handle leaf, Handle node);
  void release(Handle leaf);

  Pool<Node> nodes_;
  // Leaves without letters, by parent and segment: one node may have millions.
  std::unordered_map<std::uint64_t, Handle> ended_;
};

}  // namespace sapwood::detail
