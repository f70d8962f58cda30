// The counts of queries by which a tree adapts its partitions.
#pragma once

#include <map>
#include <unordered_map>

#include "sapwood/store/index.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood {

/// Queries, counted at the last stored node that each search reads. A node is known by its first
/// row and its depth, so the counts hold for one state of an index.
struct NodeVisits : std::map<std::pair<RowNumber, Length>, Length> {};

/// Adds a search for each strand of each pattern that has no wildcard, and returns how many it
/// counted. Parallel.
Length count_visits(const SuffixTree& tree, const Text& patterns, NodeVisits& visits);

/// The visits of a tree by the letters of their nodes, so that they can be given to a new tree.
/// Long nodes are told apart by their length and their two ends only.
class VisitsByLetters {
 public:
  /// Reads the visited nodes alone.
  explicit VisitsByLetters(const SuffixTree& tree);

  bool empty() const { return visits_.empty(); }
  /// Takes out the visits of the node that spells `length` letters from `at` on.
  Length take(const Letters& letters, Position at, Length length);

 private:
  std::unordered_map<std::uint64_t, Length> visits_;
};

}  // namespace sapwood
