// Finding the partitions that lie wholly in a range, and writing them.

#include "tree/range_tree.hpp"

namespace sapwood {
namespace {

// The blocks whose fork belongs to a node that has `least` rows or more in the range. Two that
// follow each other enclose one child of such a node.
std::vector<std::size_t> forks_of_large_nodes(std::span<const RowBlock> blocks, Length least) {
  struct OpenFork {
    std::size_t block;
    // Where the rows that share its LCP begin.
    Length first_row;
    Length own_row;
  };
  std::vector<OpenFork> open;
  std::vector<std::size_t> large;
  Length row = blocks.front().count;
  for (std::size_t i = 1; i <= blocks.size(); ++i) {
    const auto closes = [&](const OpenFork& fork) {
      return i == blocks.size() || blocks[i].first.lcp() < blocks[fork.block].first.lcp();
    };
    for (; !open.empty() && closes(open.back()); open.pop_back()) {
      if (row - open.back().first_row >= least) large.push_back(open.back().block);
    }
    if (i == blocks.size()) break;
    const bool sibling =
        !open.empty() && blocks[open.back().block].first.lcp() == blocks[i].first.lcp();
    open.push_back({i,
                    open.empty() ? 0
                    : sibling    ? open.back().first_row
                                 : open.back().own_row,
                    row});
    row += blocks[i].count;
  }
  std::ranges::sort(large);
  return large;
}

}  // namespace

void RangeTree::build(const TreeLayout& layout, std::span<const Row> rows, const Letters* letters) {
  cut_into_blocks(rows, layout.rank_base, blocks);
  written.resize(0);
  records.resize(0);
  shape = {};
  const Length least_of_rank_2 = layout.rank_base * layout.rank_base;
  // Much of a shorter range lies under nodes whose size it cannot tell.
  if (letters == nullptr || rows.size() < 4 * least_of_rank_2) return;
  TreeBuilder tree(
      layout, [&](ByteSpan bytes) { records.append(bytes); },
      {.head_of = [&](Position at, Length depth) { return head_of(*letters, at, depth); }});
  const std::vector<std::size_t> forks = forks_of_large_nodes(blocks.span(), least_of_rank_2);
  std::size_t kept = forks.empty() ? blocks.size() : forks.front();
  for (std::size_t i = 0; i < forks.size(); ++i) {
    const bool enclosed = i + 1 < forks.size();
    const std::span<const RowBlock> child =
        blocks.span().subspan(forks[i], (enclosed ? forks[i + 1] : blocks.size()) - forks[i]);
    RowBlock whole{child.front().first, 0};
    for (const RowBlock& block : child) whole.count += block.count;
    if (!enclosed || whole.count < layout.rank_base) {
      for (const RowBlock& block : child) blocks[kept++] = block;
      continue;
    }
    for (const RowBlock& block : child) tree.add(block);
    written.push_back({kept, tree.finish().target});
    blocks[kept++] = whole;
  }
  blocks.resize(kept);
  shape = tree.shape();
}

void RangeTree::add_to(TreeBuilder& tree) const {
  const TreeAddress first = tree.add_records(records.span(), shape);
  std::size_t next = 0;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (next < written.size() && written[next].block == i) {
      tree.add(blocks[i], {.skeleton = first + written[next++].skeleton});
    } else {
      tree.add(blocks[i]);
    }
  }
}

}  // namespace sapwood
