// Bringing the stored nodes up to date with edited rows and new visits.
#pragma once

#include "update/row_edits.hpp"
#include "update/transaction.hpp"
#include "update/visits.hpp"

namespace sapwood {

/// Derives anew the nodes above the edited rows and the visited nodes, and their partitions. All
/// other subtrees go to the builder whole, and stay where they are. A node that no longer has C
/// rows, or no longer branches, takes its own visits with it. `added` has the letters of inserted
/// rows.
///
/// New records are appended. When the section has tripled that way, all are written anew, which
/// adds a constant factor to the amortised cost. All are also written anew when the visits have
/// doubled so often that each must weigh less.
void update_tree(Transaction& transaction, std::span<const RowEdit> edits, const NodeVisits& visits,
                 const Text* added);

}  // namespace sapwood
