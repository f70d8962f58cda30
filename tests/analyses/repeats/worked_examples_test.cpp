// Worked examples of the literature. Books count from 1, as positions in a one-record text do.

#include <gmock/gmock.h>

#include "sapwood/analyses/kmer_index.hpp"
#include "sapwood/analyses/repeats.hpp"
#include "sapwood/analyses/word_graphs.hpp"
#include "sapwood/view/tree_view.hpp"
#include "support/brute_tree.hpp"

namespace sapwood::test {
namespace {

using testing::ElementsAre;
using testing::Pair;

Index index_of_word(const std::string& word, Alphabet alphabet = Alphabet::dna) {
  return build_index(Sample{{alphabet}, {word}}.text(), {.page_size = 64, .rank_base = 3});
}

std::vector<Length> starts_below(const TreeView& tree, const TreeNode& top) {
  std::vector<Length> starts;
  tree.top_down(top, [&](const TreeNode& node, const TreeNode&) {
    if (node.is_leaf()) starts.push_back(tree.position(node).value);
    return true;
  });
  return starts;
}

std::map<std::string, std::string> suffix_links(const TreeView& tree) {
  std::map<std::string, std::string> links;
  tree.top_down(tree.root(), [&](const TreeNode& node, const TreeNode&) {
    if (!node.is_leaf()) links[tree.label(node)] = tree.label(tree.suffix_link(node).value());
    return true;
  });
  return links;
}

TEST(WorkedExamples, Mississippi) {
  const Index index = index_of_word("mississippi", Alphabet::text);
  const TreeView tree(index);
  EXPECT_THAT(starts_below(tree, tree.root()), ElementsAre(11, 8, 5, 2, 1, 10, 9, 7, 4, 6, 3));
  std::vector<Length> lcps;
  for (RowNumber row(1); row.value < 11; ++row) {
    lcps.push_back(tree.common_prefixes().least_lcp({row, 1}));
  }
  EXPECT_THAT(lcps, ElementsAre(1, 1, 4, 0, 0, 1, 0, 2, 1, 3));
  EXPECT_THAT(suffix_links(tree), ElementsAre(Pair("i", ""), Pair("issi", "ssi"), Pair("p", ""),
                                              Pair("s", ""), Pair("si", "i"), Pair("ssi", "si")));
  EXPECT_EQ(tree.position(tree.locus("siss").value()), Position(4));
  EXPECT_EQ(tree.common_prefixes().extension(Position(2), Position(5)), 4);

  OnlineTree online(Alphabet::text);
  online.begin_string();
  // The second s has no leaf of its own until the i that follows it splits an edge.
  online.append("miss");
  EXPECT_EQ(online.node_count(), 4);
  EXPECT_EQ(online.find("s").size(), 2);
  online.append('i');
  EXPECT_EQ(online.node_count(), 6);
  online.append("ssippi");
  online.end_string();
  EXPECT_EQ(online.node_count(), 1 + 6 + 11);
}

TEST(WorkedExamples, KmersAndLinksOfAgagcgagagcgcgc) {
  const Index index = index_of_word("AGAGCGAGAGCGCGC");
  const KmerIndex kmers(index, 2, EliasCode::gamma);
  std::map<std::string, std::vector<Length>> lists;
  for (Length number = 0; number < kmers.size(); ++number) {
    for (const Place& place : kmers.places(number))
      lists[kmers.kmer(number)].push_back(place.start + 1);
  }
  EXPECT_THAT(
      lists, ElementsAre(Pair("AG", ElementsAre(1, 3, 7, 9)), Pair("CG", ElementsAre(5, 11, 13)),
                         Pair("GA", ElementsAre(2, 6, 8)), Pair("GC", ElementsAre(4, 10, 12, 14))));
  const TreeView tree(index);
  const TreeNode locus = tree.locus("AGC").value();
  EXPECT_EQ(tree.label(locus), "AGCG");
  EXPECT_EQ(tree.label(tree.parent(locus).value()), "AG");
  EXPECT_THAT(starts_below(tree, locus), ElementsAre(3, 9));
  // An explicit Weiner link, and one that ends within an edge.
  EXPECT_EQ(tree.label(tree.weiner_link(locus, 'G').value()), "GAGCG");
  EXPECT_EQ(tree.label(tree.weiner_link(tree.locus("GAG").value(), 'A').value()), "AGAGCG");
}

TEST(WorkedExamples, MaximalRepeatsOfAcagcagtAreTheNodesOfItsCdawg) {
  const Index index = index_of_word("ACAGCAGT");
  std::vector<Repeat> repeats;
  find_repeats(index, RepeatKind::maximal, {.min_length = 1}, collect_in(repeats));
  std::vector<std::string> letters;
  letters.reserve(repeats.size());
  for (const Repeat& repeat : repeats) {
    letters.push_back(std::string("ACAGCAGT").substr(repeat.first.start, repeat.length));
  }
  EXPECT_THAT(letters, ElementsAre("A", "CAG"));
  std::vector<Length> depths;
  for (const WordGraph::Node& node : draw_cdawg(index).nodes) depths.push_back(node.depth);
  EXPECT_THAT(depths, testing::UnorderedElementsAre(0, 1, 3, 8));
}

TEST(WorkedExamples, PartitionsOfCattattagga) {
  const Index index = index_of_word("CATTATTAGGA");
  const TreeView tree(index);
  EXPECT_THAT(suffix_links(tree), ElementsAre(Pair("A", ""), Pair("ATTA", "TTA"), Pair("G", ""),
                                              Pair("T", ""), Pair("TA", "A"), Pair("TTA", "TA")));
  // With C = 3: the root has 11 leaves, A and T have 4 each, and all others fewer than 3.
  std::map<unsigned, int> nodes_of_rank;
  for (const WordGraph::Node& node : draw_suffix_tree(index, 3).nodes) ++nodes_of_rank[node.rank];
  EXPECT_THAT(nodes_of_rank, ElementsAre(Pair(0, 15), Pair(1, 2), Pair(2, 1)));
  EXPECT_EQ(index.header().shape, (TreeShape{.nodes = 3, .partitions = 3, .components = 3}));
}

}  // namespace
}  // namespace sapwood::test
