// The stored suffix tree, and the terms that the code of this folder uses.
#pragma once

#include "rows/row_table.hpp"
#include "sapwood/text/letters.hpp"
#include "tree/node.hpp"

namespace sapwood {

/// Ko's partitioned suffix tree over some letters (Ko, 2007, chapter 3): about 6.7 bytes a base.
///
/// A node's rank is floor(log_C(its score)), and connected nodes of one rank form a partition. The
/// score is the rows below it, and more where queries were counted; see TreeLayout::rank_of().
///
/// A partition of rank 0 is a *slice* of fewer than C rows, and has no stored nodes. Any other is
/// cut into *components*, paths that each lead down to a leaf of the partition and whose nodes are
/// stored in groups of C. Its *skeleton* has only its root, its leaves and the nodes at which it
/// branches.
///
/// This is a view: the index owns what it refers to.
struct SuffixTree {
  const Letters& letters;
  const RowTable& rows;
  const Column<Byte>& records;
  /// Leads to the shallowest node.
  Edge root;
};

}  // namespace sapwood
