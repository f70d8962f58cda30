// The separate steps of a search, so that a batch can take each for many patterns in turn.
//
// A search is blind, as in a PATRICIA trie: it reads only the pattern's letters at which the tree
// forks. That leads to a suffix that shares as much with the pattern as any does, and one look at
// the text tells how much.
#pragma once

#include "tree/search.hpp"

namespace sapwood::detail {

/// Where a search stands.
struct Descent {
  EdgeKind kind = EdgeKind::slice;
  TreeAddress target = 0;
  RowRange rows;
  /// The letters it takes to tell these rows from all others.
  Length parting = 0;
  /// Letters that were compared with the text and are known to lie on the path.
  Length verified = 0;
  /// Whether the pattern is known to leave the present partition after those letters.
  bool leaves_partition = false;
  /// The last node that step_down() has read, and its first row.
  TreeAddress last_node = 0;
  RowNumber last_node_row;

  static Descent from_root(const SuffixTree& tree) {
    return {tree.root.kind, tree.root.target, {RowNumber(0), tree.root.rows}};
  }
  bool at_record() const { return kind == EdgeKind::node || kind == EdgeKind::partition; }
};

/// Leaves `node` by the last edge whose letter is not greater than `letter`.
void take_edge(NodeReader node, Code letter, Descent& descent);

/// Takes one step from a record. It ends at a slice, or with kind `ended` at rows that the pattern
/// cannot tell apart.
void step_down(const SuffixTree& tree, Pattern pattern, Descent& descent);

/// Narrows a slice that starts in `page` down to rows that the pattern cannot tell apart.
void search_slice(const RowTable& rows, const Leaf& leaf, const LeafPage& page, Pattern pattern,
                  Descent& descent);

/// Takes all steps, in a tree that has rows.
Descent descend(const SuffixTree& tree, Pattern pattern);

/// Compares the pattern with `suffix`, the first of the rows at which the descent has ended.
Locus conclude(const SuffixTree& tree, Pattern pattern, const Descent& descent, Position suffix);

}  // namespace sapwood::detail
