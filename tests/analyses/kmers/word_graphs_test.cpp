// The DAWG and the CDAWG against their definitions, and the drawn tree against the stored one.

#include "sapwood/analyses/word_graphs.hpp"

#include <gtest/gtest.h>

#include <set>

#include "support/brute_repeats.hpp"
#include "support/brute_tree.hpp"

namespace sapwood::test {
namespace {

using Ends = std::vector<std::size_t>;

Sample shortened(Sample sample, Random& random) {
  sample.records.resize(std::min<std::size_t>(sample.records.size(), 6));
  for (std::string& record : sample.records)
    record.resize(std::min<std::size_t>(record.size(), 50));
  return with_random_strands(sample, random);
}

// Every substring, with the positions at which it ends.
std::map<std::string, Ends> ends_of_substrings(const Symbols& text, Alphabet alphabet) {
  std::map<std::string, Ends> ends = {{"", {}}};
  for (std::size_t start = 0; start < text.size(); ++start) {
    for (std::size_t end = start + 1; text[end - 1] != 0; ++end) {
      ends[spelled(SymbolView(text).substr(start, end - start), alphabet)].push_back(end);
    }
  }
  return ends;
}

// The node that each path leads to, by what the path spells.
std::map<std::string, std::size_t> all_paths(const WordGraph& graph) {
  std::multimap<std::size_t, const WordGraph::Edge*> edges;
  for (const WordGraph::Edge& edge : graph.edges) edges.emplace(edge.from, &edge);
  std::map<std::string, std::size_t> paths = {{"", 0}};
  for (const auto& [letters, node] : paths) {
    for (auto [edge, end] = edges.equal_range(node); edge != end; ++edge) {
      EXPECT_TRUE(paths.emplace(letters + edge->second->letters, edge->second->to).second);
    }
  }
  return paths;
}

void expect_automaton(const Sample& sample, const WordGraph& graph, bool compact) {
  const Symbols text = laid_out(sample);
  const std::map<std::string, std::size_t> paths = all_paths(graph);
  std::map<Ends, std::size_t> node_of;
  std::map<std::size_t, Length> longest;
  std::size_t expected_paths = 0;
  for (const auto& [letters, ends] : ends_of_substrings(text, sample.options.alphabet)) {
    std::set<char16_t> following;
    for (const std::size_t end : ends) following.insert(text[end]);
    if (compact && following.size() == 1 && !following.contains(0)) continue;
    ++expected_paths;
    ASSERT_TRUE(paths.contains(letters)) << letters;
    const std::size_t node = paths.at(letters);
    ASSERT_EQ(node_of.try_emplace(ends, node).first->second, node);
    ASSERT_EQ(graph.nodes[node].accepts, following.contains(0));
    longest[node] = std::max(longest[node], letters.size());
  }
  ASSERT_EQ(paths.size(), expected_paths);
  ASSERT_EQ(graph.nodes.size(), node_of.size());
  ASSERT_EQ(graph.nodes.size(), longest.size());
  for (const auto& [node, length] : longest) ASSERT_EQ(graph.nodes[node].depth, length);
}

TEST(WordGraphs, AutomataHaveANodeForEachSetOfEnds) {
  for_each_sample(30, 100, [](const Sample& given, Random& random) {
    const Sample sample = shortened(given, random);
    const Index index = build_index(sample.text(), random_index_options(random));
    expect_automaton(sample, draw_dawg(index), false);
    expect_automaton(sample, draw_cdawg(index), true);
  });
}

TEST(WordGraphs, TheDrawnTreeHasTheLinksAndThePartitionsOfTheStoredOne) {
  for_each_sample(30, 100, [](const Sample& given, Random& random) {
    const Sample sample = shortened(given, random);
    const IndexOptions options = random_index_options(random);
    const Index index = build_index(sample.text(), options);
    const WordGraph graph = draw_suffix_tree(index, options.rank_base);
    std::map<Length, std::string> strings;
    for (const std::string& strand : strands_in_order(sample))
      strings.emplace(strings.size(), strand);
    const std::vector<PlainNode> plain = brute_tree(strings, sample.options);
    ASSERT_EQ(graph.nodes.size(), plain.size());
    std::set<std::size_t> stored_partitions;
    for (const auto& [from, to, letters] : graph.edges) {
      const WordGraph::Node& node = graph.nodes[to];
      ASSERT_EQ(from, plain[to].parent);
      ASSERT_EQ(plain[from].label + letters, plain[to].label);
      ASSERT_EQ(node.suffix.has_value(), plain[to].suffix.has_value());
      ASSERT_NE(node.suffix.has_value(), node.suffix_link.has_value());
      if (node.suffix_link) ASSERT_EQ(plain[*node.suffix_link].label, plain[to].label.substr(1));
    }
    for (const WordGraph::Node& node : graph.nodes) {
      if (node.rank > 0) stored_partitions.insert(node.partition);
    }
    ASSERT_EQ(stored_partitions.size(), index.header().shape.partitions);
  });
}

}  // namespace
}  // namespace sapwood::test
