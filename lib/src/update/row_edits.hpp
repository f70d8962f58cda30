// What adding or removing records does to the rows, as a list of edits.
#pragma once

#include <vector>

#include "sapwood/store/index.hpp"
#include "sort/suffix_sorter.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood {

/// A change to the rows. Edits are in order of row, and those that insert before it come first.
struct RowEdit {
  enum class Kind : std::uint8_t {
    insert,
    erase,
    /// The row follows another one now, and so has another fork.
    refork,
  };

  /// In the old numbering.
  RowNumber at;
  Kind kind = Kind::insert;
  Row row;
};

/// The edits that add the suffixes of `added`, whose positions become greater by `offset` and then
/// follow all present ones. O(log_B n) pages for each. Parallel.
std::vector<RowEdit> plan_insertion(const SuffixTree& tree, const Letters& added, Length offset,
                                    const SortOptions& options);

/// The edits that remove the suffixes of some records, at the same cost and that of a binary search
/// among equal suffixes.
std::vector<RowEdit> plan_erasure(const Index& index, std::span<const RecordNumber> records);

/// Appends to `out` what `edits` make of `rows`, the first of which has the number `first`.
void apply_edits(RowNumber first, std::span<const Row> rows, std::span<const RowEdit> edits,
                 std::vector<Row>& out);

}  // namespace sapwood
