// Building one index in several processes.
#pragma once

#include "sapwood/store/index_builder.hpp"
#include "store/shard_file.hpp"

namespace sapwood {

/// Sorts the share of the suffix order that options.sort.shard names, and writes its pages as a
/// shard file. The first shard holds the text too. `job` is what else the shards must share.
void write_index_shard(const Text& text, const IndexOptions& options, JobPrint job,
                       const File& file);

/// Joins what open_shards() gave to the very index that one process would build. Sorts nothing: it
/// copies the pages and builds the tree above them, with the text in memory.
Header merge_index_shards(std::span<ShardReader> shards, IndexFile file);

}  // namespace sapwood
