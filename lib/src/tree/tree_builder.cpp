// Cutting rows into blocks, and the bottom-up walk over the LCP intervals that those form.

#include "tree/tree_builder.hpp"

#include <algorithm>
#include <bit>
#include <functional>

#include "rows/leaf_page.hpp"

namespace sapwood {
namespace {

// For each of `rows`, after `width` bytes of margin, 0 if code(its LCP) is the least of some
// `width` in a row. Forks past the ends count as deep.
template <class Code>
Bytes excess_over_windows(std::span<const Row> rows, std::size_t width, const Code& code) {
  Bytes codes(rows.size() + 2 * width + kernels::byte_mask_size, 255);
  std::transform(rows.begin(), rows.end(), &codes[width], [&](Row row) { return code(row.lcp()); });
  Bytes excess = codes;
  kernels::open_by_window(excess, width);
  std::transform(codes.begin(), codes.end(), excess.begin(), excess.begin(), std::bit_xor());
  return excess;
}

// A byte that grows with an LCP from 256 to 2^24, in 16 steps for each doubling. The bits of a
// float are such a logarithm.
Byte log_lcp(Length lcp) {
  const auto within = static_cast<std::int32_t>(std::clamp<Length>(lcp, 256, (1 << 24) - 1));
  return static_cast<Byte>((std::bit_cast<std::uint32_t>(static_cast<float>(within)) >> 19) -
                           (135 << 4));
}

}  // namespace

// A fork belongs to a node with C rows if it is the shallowest of some C - 1 consecutive forks.
// Those are the LCPs that open_by_window() leaves unchanged, so vectors find them all without a
// stack. Telling LCPs apart by a byte only adds cuts. Where it adds many, because hundreds of
// copies share long prefixes, a second byte tells the long ones apart.
void cut_into_blocks(std::span<const Row> rows, std::uint64_t rank_base, Buffer<RowBlock>& blocks) {
  const std::size_t width = rank_base - 1;
  Bytes excess = excess_over_windows(rows, width, [](Length lcp) {
    // Short and long ones alternate at random, so this takes no branch.
    return static_cast<Byte>(lcp | -static_cast<Length>(lcp > LeafPage::long_lcp));
  });
  if (static_cast<std::size_t>(std::ranges::count(excess, 0)) > rows.size() / 8) {
    const Bytes finer = excess_over_windows(rows, width, [](Length lcp) { return log_lcp(lcp); });
    std::ranges::transform(excess, finer, excess.begin(), std::bit_or());
  }
  blocks.resize(0);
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
  children_ = {};
  return partitions_.finish(std::exchange(next_row_, {}).value);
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
