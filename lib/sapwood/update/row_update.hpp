#pragma once

#include "sapwood/update/row_edits.hpp"
#include "sapwood/update/transaction.hpp"

namespace sapwood {

/// Rewrites, once each, the leaf pages that `edits` touch and the pages of the directory above
/// them. Pages that overflow are split evenly; a leaf page that is nearly empty joins the next.
void update_rows(Transaction& transaction, std::span<const RowEdit> edits);

}  // namespace sapwood
