// Builds a suffix tree top-down by grouping suffixes on their next letter, and lists an OnlineTree.

#include "support/brute_tree.hpp"

#include <gtest/gtest.h>

namespace sapwood::test {
namespace {

struct PlainSuffix {
  std::string_view letters;
  std::pair<Length, Length> place;
};

// Adds all below `parent`, given the suffixes that start with its label.
void add_children(const std::vector<PlainSuffix>& suffixes, std::size_t parent,
                  std::vector<PlainNode>& nodes) {
  const std::size_t depth = nodes[parent].label.size();
  std::map<Byte, std::vector<PlainSuffix>> by_letter;
  for (const PlainSuffix& suffix : suffixes) {
    if (suffix.letters.size() == depth) {
      nodes.push_back({parent, std::string(suffix.letters), suffix.place});
    } else {
      by_letter[suffix.letters[depth]].push_back(suffix);
    }
  }
  for (const auto& [letter, group] : by_letter) {
    std::string_view label = group.front().letters;
    for (const PlainSuffix& suffix : group) {
      std::size_t equal = depth;
      while (equal < std::min(label.size(), suffix.letters.size()) &&
             label[equal] == suffix.letters[equal]) {
        ++equal;
      }
      label = label.substr(0, equal);
    }
    nodes.push_back({parent, std::string(label), std::nullopt});
    if (group.size() == 1) {
      nodes.back().suffix = group.front().place;
    } else {
      add_children(group, nodes.size() - 1, nodes);
    }
  }
}

void add_online(const OnlineTree& tree, OnlineTree::Node node, std::size_t parent,
                std::vector<PlainNode>& nodes) {
  const std::size_t own = nodes.size();
  nodes.push_back({parent, tree.label(node), std::nullopt});
  if (tree.is_leaf(node)) {
    nodes.back().suffix = {tree.place(node).string.value, tree.place(node).start};
  } else if (node != OnlineTree::root()) {
    EXPECT_FALSE(tree.is_leaf(tree.suffix_link(node)));
    EXPECT_EQ(tree.label(tree.suffix_link(node)), nodes.back().label.substr(1));
  }
  for (const OnlineTree::Node child : tree.children(node)) add_online(tree, child, own, nodes);
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const PlainNode& node) {
  out << '\'' << node.label << "' under " << node.parent;
  return node.suffix ? out << " at " << node.suffix->first << ':' << node.suffix->second : out;
}

std::string spelled(SymbolView symbols, Alphabet alphabet) {
  std::string letters;
  for (const char16_t symbol : symbols) {
    letters += alphabet == Alphabet::dna ? "NACGT"[symbol] : static_cast<char>(symbol - 1);
  }
  return letters;
}

std::vector<std::string> strands_in_order(const Sample& sample) {
  std::vector<std::string> strands;
  for (const std::string& record : sample.records) {
    strands.push_back(record);
    if (sample.options.strands == Strands::both) strands.push_back(reverse_complement(record));
  }
  return strands;
}

std::vector<PlainNode> brute_tree(const std::map<Length, std::string>& strings,
                                  const TextOptions& options) {
  std::map<Length, std::string> letters;
  std::vector<PlainSuffix> suffixes;
  for (const auto& [number, written] : strings) {
    const Symbols symbols = symbols_of(written, options);
    const std::string_view own = letters[number] = spelled(symbols, options.alphabet);
    for (std::size_t at = 0; at < symbols.size(); ++at) {
      if (symbols[at] == 0) continue;
      suffixes.push_back({own.substr(at, symbols.find(u'\0', at) - at), {number, at}});
    }
  }
  std::vector<PlainNode> nodes(1);
  add_children(suffixes, 0, nodes);
  return nodes;
}

std::vector<PlainNode> plain_nodes(const OnlineTree& tree) {
  std::vector<PlainNode> nodes;
  add_online(tree, OnlineTree::root(), 0, nodes);
  EXPECT_EQ(nodes.size(), tree.node_count());
  return nodes;
}

}  // namespace sapwood::test
