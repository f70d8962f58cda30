// Nodes, their labels, and the way down. The moves that take a search are in tree_links.cpp.

#include "sapwood/view/tree_view.hpp"

#include <array>
#include <stdexcept>

#include "tree/descent.hpp"
#include "tree/skeleton.hpp"

namespace sapwood {
namespace {

class DecodedSlice {
 public:
  DecodedSlice(const RowTable& table, RowRange range) : count_(range.count) {
    expect_intact(count_ > 0 && count_ < table.layout().rank_base, "a slice has too many rows");
    table.read(range.first, std::span(rows_).first(count_));
  }

  std::span<const Row> rows() const { return std::span(rows_).first(count_); }

 private:
  std::array<Row, TreeLayout::most_rank_base> rows_;
  std::size_t count_;
};

}  // namespace

TreeNode TreeView::root() const { return {{RowNumber(0), tree_.rows.size()}, 0}; }

TreeNode TreeView::leaf(RowNumber row) const {
  if (row.value >= tree_.rows.size()) throw std::out_of_range("there is no such row");
  return {{row, 1}, TreeNode::of_leaf};
}

Length TreeView::suffix_length(Position at) const {
  // Past its own block, the table of next sentinels tells the rest.
  return tree_.letters.view(at, Length{1} << LetterView::block_bits).sentinel_distance(at);
}

Length TreeView::depth(const TreeNode& node) const {
  return node.is_leaf() ? suffix_length(position(node)) : node.depth_;
}

Position TreeView::position(const TreeNode& node) const {
  return node.is_root() ? empty_suffix : tree_.rows.position(node.rows_.first);
}

Place TreeView::place(const TreeNode& node) const {
  if (node.is_root()) throw std::invalid_argument("the root has no place");
  return index_.text().place_of(position(node), depth(node));
}

std::string TreeView::label(const TreeNode& node, Length from, Length count) const {
  const Position start = position(node);
  const Length length = std::min(node.depth_, suffix_length(start));
  if (from >= length) return {};
  return tree_.letters.spell(start + from, std::min(count, length - from));
}

TreeNode TreeView::over_rows(RowNumber first, std::span<const Row> rows) {
  Length depth = TreeNode::of_leaf;
  for (const Row row : rows.subspan(1)) depth = std::min(depth, row.lcp());
  return {{first, rows.size()}, depth};
}

TreeNode TreeView::below_edge(EdgeKind kind, TreeAddress target, RowRange rows) const {
  if (kind == EdgeKind::partition) {
    const Skeleton skeleton(tree_.records, target);
    const SkeletonNode top = skeleton[skeleton.root()];
    return {rows, top.depth, top.node};
  }
  if (kind == EdgeKind::node) return {rows, NodeReader(tree_.records, target).depth(), target};
  if (rows.count == 1) return {rows, TreeNode::of_leaf};
  return over_rows(rows.first, DecodedSlice(tree_.rows, rows).rows());
}

TreeNode TreeView::shallowest() const {
  return below_edge(tree_.root.kind, tree_.root.target, root().rows_);
}

void TreeView::append_stored_children(const TreeNode& node, std::vector<TreeNode>& out) const {
  RowNumber first = node.rows_.first;
  for (NodeReader reader(tree_.records, *node.record_); reader.has_next();) {
    const Edge edge = reader.next();
    expect_intact(edge.rows > 0 && edge.rows <= node.rows_.end() - first,
                  "a node's edges do not share out its rows");
    if (edge.kind == EdgeKind::ended) {
      for (Length i = 0; i < edge.rows; ++i) out.push_back({{first + i, 1}, TreeNode::of_leaf});
    } else {
      out.push_back(below_edge(edge.kind, edge.target, {first, edge.rows}));
      expect_intact(out.back().depth_ > node.depth_, "a node is no deeper than its parent");
    }
    first += edge.rows;
  }
}

// A node with a record lists its edges. Any other lies within a slice, where a child begins at each
// row whose LCP is the node's depth.
void TreeView::append_children(const TreeNode& node, std::vector<TreeNode>& out) const {
  if (node.is_leaf() || node.rows_.count == 0) return;
  const TreeNode top = node.is_root() ? shallowest() : node;
  if (top != node) return out.push_back(top);
  if (top.record_) return append_stored_children(top, out);
  const DecodedSlice slice(tree_.rows, top.rows_);
  const std::span<const Row> rows = slice.rows();
  for (std::size_t first = 0, end = 1; first < rows.size(); first = end++) {
    while (end < rows.size() && rows[end].lcp() > top.depth_) ++end;
    out.push_back(over_rows(top.rows_.first + first, rows.subspan(first, end - first)));
  }
}

std::vector<TreeNode> TreeView::children(const TreeNode& node) const {
  std::vector<TreeNode> nodes;
  append_children(node, nodes);
  return nodes;
}

std::optional<TreeNode> TreeView::child(const TreeNode& node, char letter) const {
  const std::optional<Code> code = read_letter(tree_.letters.alphabet, letter);
  if (!code || node.is_leaf() || node.rows_.count == 0) return std::nullopt;
  const TreeNode top = node.is_root() ? shallowest() : node;
  std::vector<TreeNode> candidates;
  if (top == node && top.record_) {
    // Without listing the suffixes that end here, of which there may be millions.
    detail::Descent step{.rows = node.rows_};
    detail::take_edge(NodeReader(tree_.records, *top.record_), *code, step);
    if (step.kind == EdgeKind::ended) return std::nullopt;
    candidates.push_back(below_edge(step.kind, step.target, step.rows));
  } else {
    append_children(node, candidates);
  }
  const auto first_symbol = [&](const TreeNode& candidate) {
    return tree_.letters.symbol(position(candidate) + node.depth_);
  };
  const auto found = std::ranges::lower_bound(candidates, symbol_of(*code), {}, first_symbol);
  if (found == candidates.end() || first_symbol(*found) != symbol_of(*code)) return std::nullopt;
  return *found;
}

void TreeView::prepare_walk(const TreeNode& top) const {
  if (top.leaf_count() > tree_.rows.page_count()) tree_.rows.load_directory();
}

const CommonPrefixes& TreeView::common_prefixes() const {
  building_.run([&] { common_prefixes_.emplace(index_); });
  return *common_prefixes_;
}

}  // namespace sapwood
