#include "tree/tree_builder.hpp"

#include <algorithm>
#include <functional>

#include "tree/leaf_page.hpp"

namespace sapwood {

// A fork belongs to a node with C rows if it is the shallowest of some C - 1 forks in a row.
// Forks past the ends count as deep, as do those of 255 letters or more, which only adds cuts.
void cut_into_runs(std::span<const Row> rows, std::uint64_t rank_base, std::vector<RowRun>& runs) {
  const std::size_t width = rank_base - 1;
  Bytes lcps(rows.size() + 2 * width + kernels::byte_mask_size, LeafPage::long_lcp);
  std::transform(rows.begin(), rows.end(), &lcps[width],
                 [](Row row) { return LeafPage::short_lcp(row.lcp()); });
  Bytes excess = lcps;
  kernels::open_by_window(excess, width);
  std::transform(lcps.begin(), lcps.end(), excess.begin(), excess.begin(), std::bit_xor());
  runs.clear();
  std::size_t start = 0;
  for (std::size_t block = 1; block < rows.size(); block += 64) {
    auto cuts =
        static_cast<std::uint64_t>(kernels::equal_bytes(&excess[width + block], 64, 255, 0));
    for (; cuts != 0; cuts &= cuts - 1) {
      const std::size_t cut = block + static_cast<std::size_t>(std::countr_zero(cuts));
      if (cut >= rows.size()) break;
      runs.push_back({rows[start], cut - start});
      start = cut;
    }
  }
  if (!rows.empty()) runs.push_back({rows[start], rows.size() - start});
}

void TreeBuilder::add(const RowRun& run) {
  while (children_.top().size() > 1 && children_.top().back().first.lcp() > run.first.lcp())
    close_node();
  next_row_ += run.count;
  const Fork fork = run.first.fork;
  const std::span<RowRun> children = children_.top();
  if (fork.branch() == no_letter && !children.empty() && children.back().first.fork == fork) {
    children.back().count += run.count;
  } else {
    children_.push(run);
  }
}

void TreeBuilder::add(const RowRun& run, const KeptSubtree& subtree) {
  add(run);
  partitions_.add_kept(subtree, next_row_ - run.count);
}

Edge TreeBuilder::finish() {
  while (children_.top().size() > 1) close_node();
  return partitions_.finish(next_row_.value);
}

bool TreeBuilder::is_node(const RowRun& run) const {
  return run.count >= layout_.rank_base && run.first.fork.branch() != no_letter;
}

// Replaces the children of the deepest open node by the node itself.
void TreeBuilder::close_node() {
  const std::span<RowRun> children = children_.top();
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

void TreeBuilder::gather_edges(std::span<const RowRun> children) {
  edges_.clear();
  for (const RowRun& child : children) {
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
