// The skeleton of a partition, which lets a search cross it in a few pages.
#pragma once

#include "sapwood/text/letters.hpp"
#include "tree/node.hpp"

namespace sapwood {

/// A partition's root, one of its leaves, or a node at which it branches.
struct SkeletonNode {
  /// The letters with which a search leaves the skeleton's parent node for this one.
  Code least_letter = 0;
  Code most_letter = 0;
  /// The skeleton nodes in this one's subtree, itself included.
  std::uint8_t subtree_size = 1;
  /// Whether the path from the skeleton's parent node has other nodes on it.
  bool skips_nodes = false;
  Length depth = 0;
  /// The partition's rows before this node's.
  Length rows_before = 0;
  /// The suffix in this node's first row.
  Position representative;
  /// Its record in a component.
  TreeAddress node = 0;
  /// The first 32 bits of its letters, padded with 0. They spare most searches a look at the text.
  /// Always there once it is stored.
  std::optional<std::uint32_t> head;

  friend bool operator==(const SkeletonNode&, const SkeletonNode&) = default;
};

/// The head of the `depth` letters from `at` on. Reads O(1) pages.
std::uint32_t head_of(const Letters& letters, Position at, Length depth);

/// The compacted trie of one partition: at most 2C - 2 nodes, however many the partition has (Ko,
/// 2007, lemma 3.1.2). They are stored children first, so the root is the last.
class Skeleton {
 public:
  /// Appends a record to `out`, at which point it will have `address`.
  static void write(TreeAddress address, std::span<const SkeletonNode> nodes, Buffer<Byte>& out);

  /// Throws DamagedIndex, as do all members.
  Skeleton(const Column<Byte>& tree, TreeAddress address);

  std::size_t size() const { return size_; }
  std::size_t root() const { return size_ - 1; }
  SkeletonNode operator[](std::size_t index) const;
  Length depth(std::size_t index) const;
  /// The first node of a node's subtree, which it ends.
  std::size_t first_under(std::size_t index) const;

  /// The child of `parent` that a search takes with `letter`, if it is in this partition.
  std::optional<std::size_t> child(std::size_t parent, Code letter) const;

 private:
  TreeAddress address_;
  std::size_t size_;
  ByteSpan bytes_;
};

}  // namespace sapwood
