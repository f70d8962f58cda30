// Dividing the rows among shards by the first letters of their suffixes.
#pragma once

#include "rows/row_table.hpp"
#include "sapwood/base/shard.hpp"
#include "sapwood/text/letters.hpp"

namespace sapwood {

/// A shard's part of `rows`, which cuts no subtree of `depth` letters. Which strings fall to a
/// shard depends on the text alone. So shards agree on it even if their indexes have left out
/// different rows, as they may with SortOptions::only_repeats_of. Throws DamagedIndex.
RowRange rows_of_shard_by_prefix(const Letters& letters, const RowTable& rows, Length depth,
                                 Shard shard);

}  // namespace sapwood
