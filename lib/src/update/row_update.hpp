// Applying row edits to the leaf pages and the directory.
#pragma once

#include "update/row_edits.hpp"
#include "update/transaction.hpp"

namespace sapwood {

/// Rewrites, once each, the leaf pages that `edits` touch and the pages of the directory above
/// them. Pages that overflow are split evenly; a leaf page joins a neighbour if both fit in one.
void update_rows(Transaction& transaction, std::span<const RowEdit> edits);

}  // namespace sapwood
