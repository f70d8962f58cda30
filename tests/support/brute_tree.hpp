// A naive suffix tree, in a form that the library's trees can be compared with.
#pragma once

#include <map>

#include "sapwood/online/online_tree.hpp"
#include "support/brute_force.hpp"

namespace sapwood::test {

/// A node of a suffix tree, in terms that do not depend on how the tree is kept.
struct PlainNode {
  /// In preorder.
  std::size_t parent = 0;
  std::string label;
  /// For a leaf, which strand of which record, counted through; and the offset along it.
  std::optional<std::pair<Length, Length>> suffix;

  friend bool operator==(const PlainNode&, const PlainNode&) = default;
};

std::ostream& operator<<(std::ostream& out, const PlainNode& node);

std::string spelled(SymbolView symbols, Alphabet alphabet);
/// Each strand of each record as it was written, in the order of a text.
std::vector<std::string> strands_in_order(const Sample& sample);

/// The suffix tree of some strings by its definition, in preorder.
std::vector<PlainNode> brute_tree(const std::map<Length, std::string>& strings,
                                  const TextOptions& options);

/// The same of an OnlineTree. Expects the suffix link of each inner node to be right.
std::vector<PlainNode> plain_nodes(const OnlineTree& tree);

}  // namespace sapwood::test
