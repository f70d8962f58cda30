// Cutting rows into blocks, and the bottom-up walk over the LCP intervals that those form.

#include "tree/tree_builder.hpp"

#include <algorithm>
#include <functional>

#include "rows/leaf_page.hpp"

namespace sapwood {

// A fork belongs to a node with C rows if it is the shallowest of some C - 1 consecutive forks.
// Those are the LCPs that open_by_window() leaves unchanged, so vectors find them all without a
// stack. Forks past the ends count as deep, as do those of 255 letters or more, which only adds
// cuts.
void cut_into_blocks(std::span<const Row> rows, std::uint64_t rank_base,
                     std::vector<RowBlock>& blocks) {
  const std::size_t width = rank_base - 1;
  Bytes lcps(rows.size() + 2 * width + kernels::byte_mask_size, LeafPage::long_lcp);
  std::transform(rows.begin(), rows.end(), &lcps[width],
                 [](Row row) { return LeafPage::short_lcp(row.lcp()); });
  Bytes excess = lcps;
  kernels::open_by_window(excess, width);
  std::transform(lcps.begin(), lcps.end(), excess.begin(), excess.begin(), std::bit_xor());
  blocks.clear();
  std::size_t start = 0;
  for (std::size_t base = 1; base < rows.size(); base += 64) {
    auto cuts = static_cast<std::uint64_t>(kernels::equal_bytes(&excess[width + base], 64, 255, 0));
    for (; cuts != 0; cuts &= cuts - 1) {
      const std::size_t cut = base + static_cast<std::size_t>(std::countr_zero(cuts));
      if (cut >= rows.size()) break;
      blocks.push_back({rows[start], cut - start});
      start = cut;
    }
  }
  if (!rows.empty()) blocks.push_back({rows[start], rows.size() - start});
}

// Closes the nodes that are deeper than the block's fork. Equal suffixes share one entry of the
// stack, since there may be millions.
void TreeBuilder::add(const RowBlock& block) {
  while (children_.top().size() > 1 && children_.top().back().first.lcp() > block.first.lcp())
    close_node();
  next_row_ += block.count;
  const Fork fork = block.first.fork;
  const std::span<RowBlock> children = children_.top();
  if (fork.branch() == no_letter && !children.empty() && children.back().first.fork == fork) {
    children.back().count += block.count;
  } else {
    children_.push(block);
  }
}

void TreeBuilder::add(const RowBlock& block, const KeptSubtree& subtree) {
  add(block);
  partitions_.add_kept(subtree, next_row_ - block.count);
}

Edge TreeBuilder::finish() {
  while (children_.top().size() > 1) close_node();
  return partitions_.finish(next_row_.value);
}

bool TreeBuilder::is_node(const RowBlock& block) const {
  return block.count >= layout_.rank_base && block.first.fork.branch() != no_letter;
}

// Replaces the children of the deepest open node by the node itself.
void TreeBuilder::close_node() {
  const std::span<RowBlock> children = children_.top();
  const Length depth = children.back().first.lcp();
  std::size_t first = children.size() - 1;
  Length rows = children.back().count;
  while (first > 0 && children[first].first.lcp() == depth) rows += children[--first].count;
  if (rows >= layout_.rank_base) {
    gather_edges(children.subspan(first));
    partitions_.add_node({.depth = depth,
                          .rows_before = next_row_.value - rows,
                          .representative = children[first].first.position()},
                         rows, edges_);
  }
  children[first].count = rows;
  children_.pop(children.size() - 1 - first);
}

// The suffixes that end at the node come first among its children, and share one edge.
void TreeBuilder::gather_edges(std::span<const RowBlock> children) {
  edges_.clear();
  for (const RowBlock& child : children) {
    const Symbol letter = child.first.fork.branch();
    const EdgeKind kind = is_node(child) ? EdgeKind::node : EdgeKind::slice;
    if (edges_.empty()) {
      edges_.push_back(
          {children[1].first.fork.previous_ends() ? EdgeKind::ended : kind, 0, child.count});
    } else if (letter == no_letter) {
      edges_.front().rows += child.count;
    } else {
      edges_.push_back({kind, code_of(letter), child.count});
    }
  }
}

}  // namespace sapwood
