// Changing the text of an index in place.
#pragma once

#include "update/text_change.hpp"
#include "update/transaction.hpp"

namespace sapwood {

/// By how much the positions of a text grow when it is added to `text`. Its first sentinel is the
/// last one of `text`.
inline Length offset_after(const Text& text) { return text.letters.size - 1; }

/// Appends the added letters, and turns the removed ones into sentinels; no other position moves.
///
/// The names are those that a new index would give. That takes a pass over the tables of records
/// and documents, and rewrites them from the first entry that changes.
void update_text(Transaction& transaction, const TextChange& change);

}  // namespace sapwood
