// The parts of Index::check() that concern the rows and the nodes.
#pragma once

#include "tree/suffix_tree.hpp"

namespace sapwood {

/// Throws DamagedIndex unless the rows are exactly the text's suffixes, in order, with the right
/// LCPs and letters. Parallel, and near-linear.
void check_rows(const SuffixTree& tree);

/// Throws DamagedIndex unless the nodes are those that the rows imply, and ranks, skeletons and
/// jumps follow the partition rules. The rows must have been checked. Returns what it counted.
TreeShape check_partitions(const SuffixTree& tree);

}  // namespace sapwood
