// The moves of a TreeView that are a search from the root. No links or parents are stored: a node
// is the locus of its label, and the label of a neighbour is at hand in the text.

#include <stdexcept>

#include "sapwood/view/tree_view.hpp"
#include "text/letter_packer.hpp"
#include "tree/descent.hpp"

namespace sapwood {
namespace {

// Where the letters of a LetterPacker begin.
constexpr Position after_first_sentinel{1};

void pack_code(Code code, Alphabet alphabet, LetterPacker& packer) {
  packer.append(std::uint64_t{code} << (64 - bits_per_letter(alphabet)), 1);
}

}  // namespace

std::optional<TreeNode> TreeView::search(const LetterView& letters, Position first,
                                         Length count) const {
  if (count == 0) return root();
  if (tree_.rows.size() == 0) return std::nullopt;
  const Pattern pattern{{&letters, first}, count};
  const detail::Descent descent = detail::descend(tree_, pattern);
  const RowRange rows =
      detail::conclude(tree_, pattern, descent, tree_.rows.position(descent.rows.first)).rows;
  if (rows.count == 0) return std::nullopt;
  const bool stored = rows.count >= tree_.rows.layout().rank_base;
  expect_intact(rows.count <= tree_.rows.size() - rows.first.value, "a node has too many rows");
  return below_edge(stored ? EdgeKind::node : EdgeKind::slice, descent.last_node, rows);
}

TreeNode TreeView::locus_in_text(Position first, Length count) const {
  expect_intact(count <= suffix_length(first), "an LCP is longer than its suffix");
  const std::optional<TreeNode> node = search(tree_.letters.view(first, count), first, count);
  if (!node) throw_damaged("a suffix of the text is not in the tree");
  return *node;
}

std::optional<TreeNode> TreeView::locus(std::string_view letters) const {
  LetterPacker packer(tree_.letters.alphabet);
  packer.reserve(letters.size());
  for (const char letter : letters) {
    const std::optional<Code> code = read_letter(tree_.letters.alphabet, letter);
    if (!code) return std::nullopt;
    pack_code(*code, tree_.letters.alphabet, packer);
  }
  return search(std::move(packer).finish().view(), after_first_sentinel, letters.size());
}

std::optional<TreeNode> TreeView::leaf(Position at) const {
  if (at.value >= tree_.letters.size) throw std::out_of_range("the position lies outside the text");
  const Length length = suffix_length(at);
  if (length == 0) return std::nullopt;
  RowRange rows;
  Length searched = 0;
  while (rows.count != 1 && searched < length) {
    searched = std::min(length, 2 * searched + 32);
    rows = locus_in_text(at, searched).rows_;
  }
  // Equal suffixes come first, and in input order.
  while (rows.count > 1) {
    const RowNumber middle = rows.first + rows.count / 2;
    const Position other = tree_.rows.position(middle);
    const bool reached = other <= at && suffix_length(other) == length;
    rows = reached ? RowRange{middle, rows.end() - middle} : RowRange{rows.first, rows.count / 2};
  }
  return leaf(rows.first);
}

Length TreeView::parent_depth(const TreeNode& node) const {
  const RowNumber next = node.rows_.end();
  return std::max(tree_.rows.row(node.rows_.first).lcp(),
                  next.value < tree_.rows.size() ? tree_.rows.row(next).lcp() : 0);
}

std::optional<TreeNode> TreeView::parent(const TreeNode& node) const {
  if (node.is_root()) return std::nullopt;
  return locus_in_text(position(node), parent_depth(node));
}

TreeNode TreeView::lowest_common_ancestor(const TreeNode& one, const TreeNode& other) const {
  if (one.contains(other)) return one;
  if (other.contains(one)) return other;
  const Position left = position(one);
  const Position right = position(other);
  const Length limit = std::min({parent_depth(one), suffix_length(left), suffix_length(right)});
  const LetterView letters = tree_.letters.view(left, limit);
  const LetterView other_letters = tree_.letters.view(right, limit);
  return locus_in_text(left, common_prefix({&letters, left}, {&other_letters, right}, limit));
}

std::optional<TreeNode> TreeView::suffix_link(const TreeNode& node) const {
  if (node.is_root()) return std::nullopt;
  const Position next = position(node) + 1;
  expect_intact(next.value < tree_.letters.size, "a position lies outside the text");
  return node.is_leaf() ? leaf(next).value_or(root()) : locus_in_text(next, node.depth_ - 1);
}

std::optional<TreeNode> TreeView::weiner_link(const TreeNode& node, char letter) const {
  const std::optional<Code> code = read_letter(tree_.letters.alphabet, letter);
  if (!code) return std::nullopt;
  if (!node.is_leaf()) return locus(letter + label(node));
  const Position before = position(node) - 1;
  return tree_.letters.symbol(before) == symbol_of(*code) ? leaf(before) : std::nullopt;
}

}  // namespace sapwood
