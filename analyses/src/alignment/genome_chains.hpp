// The chains that a comparison aligns, as paths whose pieces are exact and may lie far apart.
#pragma once

#include "alignment/alignment_path.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood::detail {

/// The chains of the MUMs of two genomes. `query` holds both strands.
std::vector<AlignmentPath> chain_mums(const Index& reference, const Text& query, Length min_length);

/// For each part of some regions of `query`, its best chain of MEMs anywhere in the reference.
std::vector<AlignmentPath> chain_copies(const Index& reference, const Text& query,
                                        std::span<const Region> regions, Length min_length);

/// Makes a path's query its reference, and the other way round.
void swap_genomes(AlignmentPath& path, Length query_length, Length reference_length);

}  // namespace sapwood::detail
