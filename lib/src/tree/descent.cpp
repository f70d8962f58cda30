// The steps of a search through skeletons and along components. The last step is in
// slice_search.cpp.

#include "tree/descent.hpp"

#include "tree/skeleton.hpp"

namespace sapwood::detail {
namespace {

// How many letters the pattern shares with a suffix, if it shares `from` and at most `limit`.
Length match_length(const Letters& letters, Position suffix, Pattern pattern, Length from,
                    Length limit) {
  // Stored letters are fetched as the match grows, since most matches end at once.
  const Length stride = letters.resident() ? limit : Length{1} << LetterView::block_bits;
  while (from < limit) {
    const Length wanted = std::min(stride, limit - from);
    const Position at = suffix + from;
    const LetterView view = letters.view(at, wanted);
    const Length equal =
        common_prefix({&view, at}, pattern.letters + from, view.sentinel_distance(at, wanted));
    from += equal;
    if (equal < wanted) break;
  }
  return from;
}

// Takes the edge for the pattern's letter. The search ends with all the node's rows instead if the
// pattern is no longer than its label, or is known to have left the tree above it.
void step_from_node(NodeReader node, Pattern pattern, Descent& descent) {
  descent.last_node = node.address();
  descent.last_node_row = descent.rows.first;
  if (node.depth() >= pattern.length ||
      (descent.leaves_partition && node.depth() > descent.verified)) {
    descent.kind = EdgeKind::ended;
    descent.rows.count = 0;
    while (node.has_next()) descent.rows.count += node.next().rows;
    return;
  }
  take_edge(node, pattern.letters[node.depth()], descent);
}

// Jumps C nodes ahead if the pattern is known to match that deep, and else takes one edge.
void step_along_component(const SuffixTree& tree, Pattern pattern, Descent& descent) {
  const NodeReader node(tree.records, descent.target);
  if (node.jump() && node.jump()->depth <= descent.verified) {
    descent.target = node.jump()->target;
    descent.rows.first += node.jump()->rows_before;
  } else {
    step_from_node(node, pattern, descent);
  }
}

// The last skeleton node that a blind search reaches, among those no deeper than `most_depth`. Sets
// `skipped` if the path passes nodes that the skeleton leaves out.
SkeletonNode skip_down(const Skeleton& skeleton, Pattern pattern, Length most_depth,
                       bool& skipped) {
  std::size_t index = skeleton.root();
  for (Length depth = skeleton.depth(index); depth < pattern.length;) {
    const std::optional<std::size_t> child = skeleton.child(index, pattern.letters[depth]);
    if (!child) break;
    const SkeletonNode node = skeleton[*child];
    if (node.depth > most_depth) break;
    skipped = skipped || node.skips_nodes;
    index = *child;
    depth = node.depth;
  }
  return skeleton[index];
}

// As match_length(), but from the node's head where that is enough.
Length shared_with(const SkeletonNode& node, const Letters& letters, Pattern pattern, Length from,
                   Length limit) {
  const LetterView& view = *pattern.letters.letters;
  const auto differs = static_cast<std::uint32_t>(pattern.letters.window() >> 32) ^ *node.head;
  const Length equal = view.letters_in(static_cast<unsigned>(std::countl_zero(differs)));
  from = std::max(from, std::min(equal, limit));
  return differs != 0 ? from : match_length(letters, node.representative, pattern, from, limit);
}

// Where the skeleton leaves nodes out, the pattern may have turned off at one of them. Comparing it
// with a representative tells the depth, and so the skeleton node that is last on its true path.
void step_through_skeleton(const SuffixTree& tree, Pattern pattern, Descent& descent) {
  const Skeleton skeleton(tree.records, descent.target);
  bool skipped = false;
  SkeletonNode node = skip_down(skeleton, pattern, ~Length{0}, skipped);
  if (skipped) {
    const Length limit = std::min(pattern.length, node.depth);
    descent.verified = shared_with(node, tree.letters, pattern, descent.verified, limit);
    descent.leaves_partition = descent.verified < limit;
    if (descent.verified < node.depth)
      node = skip_down(skeleton, pattern, descent.verified, skipped);
  }
  descent.rows.first += node.rows_before;
  step_from_node(NodeReader(tree.records, node.node), pattern, descent);
}

}  // namespace

void take_edge(NodeReader node, Code letter, Descent& descent) {
  Edge taken = node.next();
  while (node.has_next()) {
    const Edge next = node.next();
    if (next.letter > letter) break;
    descent.rows.first += taken.rows;
    taken = next;
  }
  descent.kind = taken.kind;
  descent.target = taken.target;
  descent.rows.count = taken.rows;
  descent.parting = node.depth() + 1;
  if (taken.kind != EdgeKind::node) descent.leaves_partition = false;
}

void step_down(const SuffixTree& tree, Pattern pattern, Descent& descent) {
  if (descent.kind == EdgeKind::partition) {
    step_through_skeleton(tree, pattern, descent);
  } else {
    step_along_component(tree, pattern, descent);
  }
}

Descent descend(const SuffixTree& tree, Pattern pattern) {
  auto descent = Descent::from_root(tree);
  while (descent.at_record()) step_down(tree, pattern, descent);
  if (descent.kind == EdgeKind::slice) {
    const Leaf leaf = tree.rows.leaf_of(descent.rows.first);
    search_slice(tree.rows, leaf, tree.rows.open(leaf), pattern, descent);
  }
  return descent;
}

Locus conclude(const SuffixTree& tree, Pattern pattern, const Descent& descent, Position suffix) {
  expect_intact(suffix.value < tree.letters.size, "a position lies outside the text");
  const Length length =
      match_length(tree.letters, suffix, pattern, descent.verified, pattern.length);
  return {length, suffix, descent.rows.count == 1 && length >= descent.parting,
          length == pattern.length ? descent.rows : RowRange{}};
}

}  // namespace sapwood::detail
