// Checks the stored nodes against the rows, and derives each skeleton anew to compare it with the
// stored one.

#include <deque>
#include <vector>

#include "tree/skeleton.hpp"
#include "tree/tree_check.hpp"

namespace sapwood {
namespace {

// An edge, with what its parent knows about it.
struct Subtree {
  Edge edge;
  RowNumber first_row;
  Length least_depth = 0;
  Code most_letter = 255;
};

// Checks one partition against the rows, and lists the partitions below it.
class PartitionCheck {
 public:
  PartitionCheck(const SuffixTree& tree, const Subtree& root)
      : tree_(tree), layout_(tree.rows.layout()), root_(root) {}

  void run() {
    const Skeleton stored(tree_.records, root_.edge.target);
    Subtree top = root_;
    top.edge.target = stored[stored.root()].node;
    check_path(top, true, {});
    bool same = stored.size() == skeleton_.size();
    for (std::size_t i = 0; same && i < stored.size(); ++i) same = stored[i] == skeleton_[i];
    expect_intact(same, "a skeleton differs from its partition");
    ++shape.partitions;
  }

  TreeShape shape;
  std::vector<Subtree> below;

 private:
  // The last C nodes of a component: where each is, and where it says that it jumps to.
  using Trail = std::deque<std::pair<Jump, std::optional<Jump>>>;

  // Follows the nodes from `top` to the next skeleton node, and goes on below that.
  void check_path(const Subtree& top, bool is_root, Trail trail) {
    Subtree at = top;
    Length depth = check_node(at, trail);
    while (!is_root && same_rank_.size() == 1) {
      at = same_rank_.front();
      depth = check_node(at, trail);
    }
    const std::size_t first = skeleton_.size();
    if (same_rank_.empty()) {
      const auto jumps = [](const auto& step) { return step.second.has_value(); };
      expect_intact(std::none_of(trail.begin(), trail.end(), jumps), "a jump leads nowhere");
      ++shape.components;
    }
    for (const Subtree& child : std::vector(same_rank_)) {
      check_path(child, false, std::exchange(trail, {}));
    }
    const Position representative = tree_.rows.position(at.first_row);
    skeleton_.push_back({is_root ? Code{0} : top.edge.letter, is_root ? Code{0} : top.most_letter,
                         static_cast<std::uint8_t>(skeleton_.size() + 1 - first),
                         at.edge.target != top.edge.target, depth, at.first_row - root_.first_row,
                         representative, at.edge.target,
                         head_of(tree_.letters, representative, depth)});
  }

  // Returns the node's depth, and leaves its children in this partition in same_rank_.
  Length check_node(const Subtree& at, Trail& trail) {
    NodeReader node(tree_.records, at.edge.target);
    expect_intact(node.depth() >= at.least_depth, "a node is no deeper than its parent");
    check_jumps(node, at, trail);
    children_.clear();
    RowNumber row = at.first_row;
    Length visits = node.own_visits();
    while (node.has_next()) {
      const Edge edge = node.next();
      expect_intact(edge.rows > 0 && edge.rows <= at.first_row + at.edge.rows - row,
                    "a node's children have more rows than it has");
      if (!children_.empty()) children_.back().most_letter = static_cast<Code>(edge.letter - 1);
      children_.push_back({edge, row, node.depth() + 1});
      row += edge.rows;
      visits += edge.visits;
    }
    expect_intact(row - at.first_row == at.edge.rows, "a node has more rows than its children");
    expect_intact(visits == at.edge.visits, "a node's visits do not add up");
    same_rank_.clear();
    for (const Subtree& child : children_) {
      check_fork(child, node.depth());
      check_child(child, layout_.rank_of(at.edge.rows, at.edge.visits));
    }
    ++shape.nodes;
    return node.depth();
  }

  void check_jumps(const NodeReader& node, const Subtree& at, Trail& trail) const {
    if (trail.size() == layout_.rank_base) {
      const auto& [from, jump] = trail.front();
      const Jump here{node.depth(), at.first_row.value - from.rows_before, at.edge.target};
      expect_intact(!jump || *jump == here, "a jump misses its node");
      trail.pop_front();
    }
    trail.emplace_back(Jump{node.depth(), at.first_row.value, at.edge.target}, node.jump());
  }

  void check_fork(const Subtree& child, Length depth) {
    if (&child != &children_.front()) {
      const Fork fork = tree_.rows.row(child.first_row).fork;
      const bool follows_ended = (&child - 1)->edge.kind == EdgeKind::ended;
      expect_intact(fork == Fork(depth, symbol_of(child.edge.letter), follows_ended) &&
                        child.edge.kind != EdgeKind::ended,
                    "an edge disagrees with its rows");
      return;
    }
    expect_intact(
        child.edge.letter == 0 && (children_.size() > 1 || child.edge.kind == EdgeKind::ended),
        "a node does not branch");
  }

  void check_child(const Subtree& child, unsigned parent_rank) {
    const RowRange inner{child.first_row + 1, child.edge.rows - 1};
    if (child.edge.kind == EdgeKind::ended) return check_ended(inner, child.least_depth - 1);
    const unsigned rank = layout_.rank_of(child.edge.rows, child.edge.visits);
    const EdgeKind stored_as = rank == parent_rank ? EdgeKind::node : EdgeKind::partition;
    expect_intact(child.edge.kind == (rank == 0 ? EdgeKind::slice : stored_as),
                  "a node is in a partition of the wrong rank");
    expect_intact((rank == 0) == (child.edge.rows < layout_.rank_base),
                  "a stored node has few rows");
    if (rank > 0) return (rank == parent_rank ? same_rank_ : below).push_back(child);
    for (const Row row : rows_of(inner)) {
      expect_intact(row.lcp() >= child.least_depth, "a slice is not one subtree");
    }
  }

  void check_ended(RowRange rows, Length depth) {
    constexpr Length rows_at_once = 4096;
    for (Length done = 0; done < rows.count; done += rows_at_once) {
      for (const Row row :
           rows_of({rows.first + done, std::min(rows_at_once, rows.count - done)})) {
        expect_intact(row.fork == Fork(depth, no_letter, true),
                      "a suffix does not end at its node");
      }
    }
  }

  std::span<const Row> rows_of(RowRange range) {
    rows_.resize(range.count);
    tree_.rows.read(range.first, rows_);
    return rows_;
  }

  const SuffixTree& tree_;
  const TreeLayout& layout_;
  Subtree root_;
  std::vector<SkeletonNode> skeleton_;
  std::vector<Subtree> children_;
  std::vector<Subtree> same_rank_;
  std::vector<Row> rows_;
};

// Checks a partition and, in parallel, those below it. The recursion is only as deep as there are
// ranks.
TreeShape check_from(const SuffixTree& tree, const Subtree& root, bool rows_fetched) {
  // An index that outgrows memory would otherwise come from the disk a page at a time.
  constexpr Length most_rows_to_fetch = 1 << 21;
  const bool fits = root.edge.rows <= most_rows_to_fetch;
  if (fits && !rows_fetched) tree.rows.will_read({root.first_row, root.edge.rows});
  PartitionCheck check(tree, root);
  check.run();
  std::vector<TreeShape> shapes(check.below.size());
  parallel_for(shapes.size(),
               [&](std::size_t i) { shapes[i] = check_from(tree, check.below[i], fits); });
  if (fits && !rows_fetched) tree.rows.release({root.first_row, root.edge.rows});
  TreeShape total = check.shape;
  for (const TreeShape& shape : shapes) {
    total = {total.nodes + shape.nodes, total.partitions + shape.partitions,
             total.components + shape.components};
  }
  return total;
}

}  // namespace

TreeShape check_partitions(const SuffixTree& tree) {
  const bool stored = tree.rows.size() >= tree.rows.layout().rank_base;
  expect_intact(tree.root.kind == (stored ? EdgeKind::partition : EdgeKind::slice),
                "the root has the wrong rank");
  tree.records.all();
  return stored ? check_from(tree, {tree.root, RowNumber(0)}, false) : TreeShape{};
}

}  // namespace sapwood
