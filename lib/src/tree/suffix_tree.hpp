#pragma once

#include "sapwood/text/letters.hpp"
#include "tree/node.hpp"
#include "tree/row_table.hpp"

namespace sapwood {

/// Ko's partitioned suffix tree over some letters (Ko, 2007, chapter 3): about 6.7 bytes a base.
///
/// A node's rank is floor(log_C(its score)), and connected nodes of one rank form a partition. The
/// score is the rows below it, and more where queries were counted; see TreeLayout::rank_of().
/// A partition of rank 0 is a slice of the rows. Any other is stored as a skeleton and components.
/// This is a view: the index owns what it refers to.
struct SuffixTree {
  const Letters& letters;
  const RowTable& rows;
  const Column<Byte>& records;
  /// Leads to the shallowest node.
  Edge root;
};

}  // namespace sapwood
