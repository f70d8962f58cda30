// An index as a classical suffix tree, with nodes, labels, suffix links and traversals.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sapwood/base/parallel.hpp"
#include "sapwood/view/common_prefixes.hpp"

namespace sapwood {

enum class EdgeKind : std::uint8_t;
struct Row;

/// A node or leaf of a TreeView. A small value, good for as long as its index is.
class TreeNode {
 public:
  /// The suffixes below it, in suffix order.
  RowRange rows() const { return rows_; }
  Length leaf_count() const { return rows_.count; }
  bool is_leaf() const { return depth_ == of_leaf; }
  bool is_root() const { return depth_ == 0; }

  /// Whether this is `other` or an ancestor of it.
  bool contains(const TreeNode& other) const {
    return rows_.first <= other.rows_.first && other.rows_.end() <= rows_.end() &&
           depth_ <= other.depth_;
  }

  friend bool operator==(const TreeNode& left, const TreeNode& right) {
    return left.rows_ == right.rows_ && left.depth_ == right.depth_;
  }

 private:
  friend class TreeView;
  // A leaf's depth takes a look at the text, which few callers need.
  static constexpr Length of_leaf = ~Length{0};

  TreeNode(RowRange rows, Length depth, std::optional<TreeAddress> record = std::nullopt)
      : rows_(rows), depth_(depth), record_(record) {}

  RowRange rows_;
  Length depth_;
  std::optional<TreeAddress> record_;
};

/// An index, seen as the generalised suffix tree of all strands that it holds.
///
/// Each suffix is a leaf, as if it had an end mark of its own at its record's end or first
/// wildcard. Where it ends at an inner node, its edge has no letters and comes before the others.
/// There is no leaf for the empty suffix, and the root may have fewer than two children.
///
/// Nothing is built or loaded: costs are in pages of B bytes, each of which takes O(B) time at
/// most. A *search* for d letters reads O(d / B + log_B n) pages, however deep the tree.
/// Thread-safe. Every member may throw DamagedIndex.
class TreeView {
 public:
  /// O(1). The index must outlive the view.
  explicit TreeView(const Index& index) : index_(index), tree_(index.tree()) {}

  /// O(1).
  TreeNode root() const;
  /// The leaf of a row. O(1).
  TreeNode leaf(RowNumber row) const;
  /// The leaf of the suffix that starts `at`, or nothing at a sentinel. Searches for as many
  /// letters as the suffix shares with another, doubling; and a binary search among those equal to
  /// it.
  std::optional<TreeNode> leaf(Position at) const;

  /// The highest node whose label starts with `letters`, if they occur. Case counts only in the
  /// text alphabet. One search.
  std::optional<TreeNode> locus(std::string_view letters) const;

  /// The string depth: the length of its label. O(1), and for a leaf O(log_B n) pages.
  Length depth(const TreeNode& node) const;
  /// Where the label of a node other than the root occurs, as its first row. O(log_B n) pages.
  Position position(const TreeNode& node) const;
  /// The same, as a record and an offset. O(log records) more.
  Place place(const TreeNode& node) const;
  /// Its label from letter `from` on, at most `count` letters. O(log_B n) pages and O(result).
  std::string label(const TreeNode& node, Length from = 0, Length count = ~Length{0}) const;

  /// In suffix order. O(log_B n) pages for each child that has letters; O(1) time for the others.
  std::vector<TreeNode> children(const TreeNode& node) const;
  /// The child whose edge starts with `letter`. O(log_B n) pages, times the log of the children.
  std::optional<TreeNode> child(const TreeNode& node, char letter) const;
  /// Nothing for the root. One search for the parent's label.
  std::optional<TreeNode> parent(const TreeNode& node) const;
  /// One search for the label of a parent.
  TreeNode lowest_common_ancestor(const TreeNode& one, const TreeNode& other) const;

  /// The node whose label lacks the first letter; nothing for the root. A leaf's is the leaf of the
  /// next suffix, or the root. One search for that label, or the cost of leaf(Position).
  std::optional<TreeNode> suffix_link(const TreeNode& node) const;
  /// The locus of `letter` followed by the label, if that occurs. The link is explicit if it leads
  /// exactly one letter deeper. A leaf's is the leaf of the suffix before. Costs as suffix_link().
  std::optional<TreeNode> weiner_link(const TreeNode& node, char letter) const;

  /// Constant-time range minima and longest common extensions. The first call builds them, in O(n).
  const CommonPrefixes& common_prefixes() const;

  /// Calls visit(node, parent) for all below `top`, parents first and in suffix order. Where it
  /// returns false, the node's subtree is skipped. Costs children() of each; does not recurse.
  template <class Visit>
  void top_down(const TreeNode& top, const Visit& visit) const {
    walk(top, visit, [](const TreeNode&, std::size_t) {});
  }

  /// Calls summarise(node, summaries) for all below `top` and for itself, children first and in
  /// suffix order. It gets a span of what it returned for the node's children. Costs as top_down().
  template <class Summary, class Summarise>
  Summary bottom_up(const TreeNode& top, const Summarise& summarise) const {
    static_assert(!std::is_same_v<Summary, bool>, "std::vector<bool> has no spans; use char");
    std::vector<Summary> open;
    walk(
        top, [](const TreeNode&, const TreeNode&) { return true; },
        [&](const TreeNode& node, std::size_t child_count) {
          Summary summary = summarise(node, std::span(open).last(child_count));
          open.erase(open.end() - static_cast<std::ptrdiff_t>(child_count), open.end());
          open.push_back(std::move(summary));
        });
    return std::move(open.back());
  }

 private:
  template <class Enter, class Leave>
  void walk(const TreeNode& top, const Enter& enter, const Leave& leave) const {
    struct Step {
      TreeNode node;
      // Its children lie in `waiting` from `first` on; those from `next` on are yet to be entered.
      std::size_t first;
      std::size_t next;
    };
    prepare_walk(top);
    std::vector<TreeNode> waiting;
    std::vector<Step> path = {{top, 0, 0}};
    append_children(top, waiting);
    while (!path.empty()) {
      Step& step = path.back();
      if (step.next == waiting.size()) {
        leave(step.node, step.next - step.first);
        waiting.erase(waiting.begin() + static_cast<std::ptrdiff_t>(step.first), waiting.end());
        path.pop_back();
      } else if (const TreeNode node = waiting[step.next++]; enter(node, step.node)) {
        path.push_back({node, waiting.size(), waiting.size()});
        append_children(node, waiting);
      }
    }
  }

  void prepare_walk(const TreeNode& top) const;
  void append_children(const TreeNode& node, std::vector<TreeNode>& out) const;
  void append_stored_children(const TreeNode& node, std::vector<TreeNode>& out) const;
  TreeNode below_edge(EdgeKind kind, TreeAddress target, RowRange rows) const;
  static TreeNode over_rows(RowNumber first, std::span<const Row> rows);
  /// The root, with its record if it has one; or its only child.
  TreeNode shallowest() const;
  Length parent_depth(const TreeNode& node) const;
  Length suffix_length(Position at) const;
  std::optional<TreeNode> search(const LetterView& letters, Position first, Length count) const;
  TreeNode locus_in_text(Position first, Length count) const;

  const Index& index_;
  const SuffixTree& tree_;
  mutable Once building_;
  mutable std::optional<CommonPrefixes> common_prefixes_;
};

}  // namespace sapwood
