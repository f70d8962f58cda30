// A TreeView and its CommonPrefixes agree with the definitions of a suffix tree and of an LCE.

#include "sapwood/view/tree_view.hpp"

#include <gtest/gtest.h>

#include "support/brute_repeats.hpp"
#include "support/brute_tree.hpp"

namespace sapwood::test {
namespace {

// The view of a sample, with its nodes in preorder.
struct ViewCase {
  ViewCase(const Sample& given, Random& random)
      : sample(with_random_strands(given, random)),
        index(build_index(sample.text(), random_index_options(random))),
        tree(index) {
    std::vector<std::size_t> path = {0};
    tree.top_down(tree.root(), [&](const TreeNode& node, const TreeNode& parent) {
      while (nodes[path.back()] != parent) path.pop_back();
      plain.push_back({path.back(), tree.label(node), suffix_of(node)});
      path.push_back(nodes.size());
      nodes.push_back(node);
      return true;
    });
  }

  std::optional<std::pair<Length, Length>> suffix_of(const TreeNode& node) const {
    if (!node.is_leaf()) return std::nullopt;
    const Place place = tree.place(node);
    return std::pair(place.record.value * index.text().strand_count() + Length(place.strand),
                     tree.position(node) - index.text().start_of(place.record, place.strand));
  }

  // The first in preorder is the highest.
  std::optional<TreeNode> first_starting_with(const std::string& letters) const {
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (plain[i].label.starts_with(letters)) return nodes[i];
    }
    return std::nullopt;
  }

  std::optional<TreeNode> leaf_beside(std::size_t leaf, int step) const {
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      const auto [strand, offset] = plain[leaf].suffix.value();
      if (plain[i].suffix == std::pair(strand, offset + step)) return nodes[i];
    }
    return std::nullopt;
  }

  char some_letter(Random& random) const {
    const std::string& label = plain[random.below(plain.size())].label;
    return label.empty() ? 'C' : label[random.below(label.size())];
  }

  Sample sample;
  Index index;
  TreeView tree;
  std::vector<TreeNode> nodes = {tree.root()};
  std::vector<PlainNode> plain = {{}};
};

TEST(TreeView, HasTheShapeOfTheDefinitionAndOfTheOnlineTree) {
  for_each_sample(40, 700, [](const Sample& sample, Random& random) {
    const bool masked = sample.options.mask_lowercase;
    const ViewCase view(sample, random);
    std::map<Length, std::string> strings;
    OnlineTree online(sample.options.alphabet);
    for (const std::string& strand : strands_in_order(view.sample)) {
      strings[online.add(strand).value] = strand;
    }
    ASSERT_EQ(view.plain, brute_tree(strings, sample.options));
    if (!masked) ASSERT_EQ(view.plain, plain_nodes(online));
  });
}

void expect_right_links(const ViewCase& view, std::size_t i, char letter) {
  const TreeNode& node = view.nodes[i];
  const std::string& label = view.plain[i].label;
  if (!node.is_leaf()) {
    ASSERT_EQ(view.tree.suffix_link(node),
              i == 0 ? std::nullopt : view.first_starting_with(label.substr(1)));
    ASSERT_EQ(view.tree.weiner_link(node, letter), view.first_starting_with(letter + label));
    ASSERT_EQ(view.tree.child(node, letter), view.first_starting_with(label + letter));
    return;
  }
  ASSERT_EQ(view.tree.leaf(view.tree.position(node)), node);
  ASSERT_EQ(view.tree.leaf(node.rows().first), node);
  ASSERT_EQ(view.tree.child(node, letter), std::nullopt);
  ASSERT_EQ(view.tree.suffix_link(node), view.leaf_beside(i, 1).value_or(view.tree.root()));
  const std::optional<TreeNode> before = view.leaf_beside(i, -1);
  const bool follows = before && view.tree.label(*before, 0, 1)[0] == letter;
  ASSERT_EQ(view.tree.weiner_link(node, letter), follows ? before : std::nullopt);
}

TEST(TreeView, MovesAsTheDefinitionsSay) {
  for_each_sample(40, 600, [](const Sample& sample, Random& random) {
    const ViewCase view(sample, random);
    for (std::size_t turn = 0; turn < 60 && !testing::Test::HasFailure(); ++turn) {
      const std::size_t i = turn == 0 ? 0 : random.below(view.nodes.size());
      const PlainNode& plain = view.plain[i];
      SCOPED_TRACE(plain);
      ASSERT_EQ(view.tree.depth(view.nodes[i]), plain.label.size());
      ASSERT_EQ(view.tree.parent(view.nodes[i]),
                i == 0 ? std::nullopt : std::optional(view.nodes[plain.parent]));
      expect_right_links(view, i, view.some_letter(random));
      std::string pattern = plain.label.substr(0, random.below(plain.label.size() + 1));
      if (random.one_in(3)) pattern += view.some_letter(random);
      ASSERT_EQ(view.tree.locus(pattern), view.first_starting_with(pattern));

      const std::size_t j = random.one_in(2) ? random.below(view.nodes.size()) : i - i / 16;
      std::size_t one = i;
      for (std::size_t other = j; one != other;) {
        std::size_t& lower = one > other ? one : other;
        lower = view.plain[lower].parent;
      }
      ASSERT_EQ(view.tree.lowest_common_ancestor(view.nodes[i], view.nodes[j]), view.nodes[one]);
    }
  });
}

TEST(TreeView, WalksBottomUpAndSkipsSubtrees) {
  for_each_sample(15, 500, [](const Sample& sample, Random& random) {
    const ViewCase view(sample, random);
    using Below = std::pair<TreeNode, Length>;
    std::size_t visited = 0;
    view.tree.bottom_up<Below>(view.tree.root(), [&](const TreeNode& node, std::span<Below> below) {
      Length leaves = node.is_leaf() ? 1 : 0;
      std::vector<TreeNode> children;
      for (const auto& [child, count] : below) {
        children.push_back(child);
        leaves += count;
      }
      EXPECT_EQ(children, view.tree.children(node));
      EXPECT_EQ(leaves, node.leaf_count());
      ++visited;
      return Below(node, leaves);
    });
    ASSERT_EQ(visited, view.nodes.size());

    std::vector<TreeNode> shallow;
    view.tree.top_down(view.tree.root(), [&](const TreeNode& node, const TreeNode&) {
      shallow.push_back(node);
      return view.tree.depth(node) < 3;
    });
    std::vector<TreeNode> expected;
    for (std::size_t i = 1; i < view.nodes.size(); ++i) {
      if (view.plain[view.plain[i].parent].label.size() < 3) expected.push_back(view.nodes[i]);
    }
    ASSERT_EQ(shallow, expected);
  });
}

TEST(TreeView, ReadsLettersAsTheAlphabetDoes) {
  const Index index = build_index(Sample{{}, {"ACGTNAC"}}.text());
  const TreeView tree(index);
  EXPECT_EQ(tree.label(tree.locus("cgu").value()), "CGT");
  EXPECT_EQ(tree.locus("TN"), std::nullopt);
  EXPECT_EQ(tree.leaf(Position(5)), std::nullopt);
  EXPECT_THROW(tree.leaf(RowNumber(6)), std::out_of_range);
  EXPECT_THROW(tree.common_prefixes().least_lcp({RowNumber(3), 4}), std::out_of_range);
}

TEST(CommonPrefixes, EqualScans) {
  for_each_sample(20, 1500, [](const Sample& given, Random& random) {
    const Sample sample = with_random_strands(given, random);
    const Index index = build_index(sample.text(), random_index_options(random));
    const TreeView tree(index);
    const Symbols text = laid_out(sample);
    const std::vector<Row> rows = sorted_rows(sample);
    for (int turn = 0; turn < 200; ++turn) {
      const std::size_t left = random.below(text.size());
      const std::size_t right = random.one_in(9) ? left : random.below(text.size());
      ASSERT_EQ(tree.common_prefixes().extension(Position(left), Position(right)),
                shared_length(SymbolView(text).substr(left), SymbolView(text).substr(right)));
      if (rows.empty()) continue;
      const std::size_t first = random.below(rows.size());
      const auto range = std::span(rows).subspan(first, random.between(1, rows.size() - first));
      ASSERT_EQ(tree.common_prefixes().least_lcp({RowNumber(first), range.size()}),
                std::ranges::min_element(range, {}, &Row::lcp)->lcp());
      ASSERT_EQ(tree.common_prefixes().row_of(rows[first].position()), RowNumber(first));
    }
  });
}

}  // namespace
}  // namespace sapwood::test
