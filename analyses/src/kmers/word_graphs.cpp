// Builds drawable graphs from the tree: the tree itself, and the DAWG and CDAWG by merging its
// nodes.

#include "sapwood/analyses/word_graphs.hpp"

#include <map>
#include <stdexcept>

#include "sapwood/view/tree_view.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood {
namespace {

// Minimises the suffix trie into the DAWG, or the suffix tree into the CDAWG. Strings that end at
// the same places share a state. Two sets of ends are either nested or disjoint, so a set is
// identified by its size and its first end.
class Automaton {
 public:
  Automaton(const Index& index, bool compact)
      : rows_(index.tree().rows), tree_(index), compact_(compact) {}

  WordGraph build() && {
    graph_.nodes.emplace_back();
    points_.push_back({tree_.root(), 0});
    for (std::size_t state = 0; state < points_.size(); ++state) add_edges(state);
    // All strings of a node end alike, so the longest is the longest path to it.
    std::vector<const WordGraph::Edge*> edges;
    for (const WordGraph::Edge& edge : graph_.edges) edges.push_back(&edge);
    std::ranges::sort(edges, {}, [&](const WordGraph::Edge* edge) { return ends_[edge->from]; });
    for (const WordGraph::Edge* edge : edges) {
      Length& depth = graph_.nodes[edge->to].depth;
      depth = std::max(depth, graph_.nodes[edge->from].depth + edge->letters.size());
    }
    return std::move(graph_);
  }

 private:
  // A string, as a depth on the edge to a node.
  struct Point {
    TreeNode below;
    Length depth = 0;
  };

  void add_edges(std::size_t state) {
    const Point point = points_[state];
    if (point.depth < tree_.depth(point.below)) return add_edge(state, point.below, point.depth);
    graph_.nodes[state].accepts = point.below.is_leaf();
    for (const TreeNode& child : tree_.children(point.below)) {
      if (tree_.depth(child) == point.depth) {
        graph_.nodes[state].accepts = true;
      } else {
        add_edge(state, child, point.depth);
      }
    }
  }

  void add_edge(std::size_t from, const TreeNode& below, Length depth) {
    std::string letters = tree_.label(below, depth, compact_ ? ~Length{0} : 1);
    expect_intact(!letters.empty(), "an LCP is longer than its suffix");
    const Point target{below, depth + letters.size()};
    Position first(~Length{0});
    rows_.for_each_position(below.rows(), [&](Position at) { first = std::min(first, at); });
    const auto [known, fresh] =
        states_.try_emplace({first + target.depth, below.leaf_count()}, points_.size());
    if (fresh) {
      points_.push_back(target);
      ends_.push_back(first + target.depth);
      graph_.nodes.emplace_back();
    }
    graph_.edges.push_back({from, known->second, std::move(letters)});
  }

  const RowTable& rows_;
  TreeView tree_;
  bool compact_;
  WordGraph graph_;
  std::map<std::pair<Position, Length>, std::size_t> states_;
  // For each node, one of its strings; and their first end, which grows along every edge.
  std::vector<Point> points_;
  std::vector<Position> ends_ = {Position()};
};

}  // namespace

WordGraph draw_suffix_tree(const Index& index, Length rank_base) {
  if (rank_base < 2) throw std::invalid_argument("the base of ranks must be at least 2");
  const TreeLayout layout{.rank_base = rank_base};
  const TreeView tree(index);
  WordGraph graph{{{.rank = layout.rank_of(tree.root().leaf_count(), 0)}}, {}};
  const auto key_of = [&](const TreeNode& node) {
    return std::pair(node.rows().first, tree.depth(node));
  };
  std::map<std::pair<RowNumber, Length>, std::size_t> inner = {{key_of(tree.root()), 0}};
  std::vector<std::pair<std::size_t, TreeNode>> links;
  std::size_t partitions = 1;
  tree.top_down(tree.root(), [&](const TreeNode& node, const TreeNode& parent) {
    const std::size_t from = inner.at(key_of(parent));
    const WordGraph::Node above = graph.nodes[from];
    WordGraph::Node own{.depth = tree.depth(node),
                        .accepts = node.is_leaf(),
                        .rank = layout.rank_of(node.leaf_count(), 0)};
    own.partition = own.rank == above.rank ? above.partition : partitions++;
    if (node.is_leaf()) {
      own.suffix = tree.place(node);
    } else {
      inner[key_of(node)] = graph.nodes.size();
      links.emplace_back(graph.nodes.size(), tree.suffix_link(node).value());
    }
    graph.edges.push_back({from, graph.nodes.size(), tree.label(node, above.depth)});
    graph.nodes.push_back(own);
    return true;
  });
  for (const auto& [from, target] : links) {
    const auto found = inner.find(key_of(target));
    expect_intact(found != inner.end(), "a suffix link leads to no node");
    graph.nodes[from].suffix_link = found->second;
  }
  return graph;
}

WordGraph draw_dawg(const Index& index) { return Automaton(index, false).build(); }
WordGraph draw_cdawg(const Index& index) { return Automaton(index, true).build(); }

}  // namespace sapwood
