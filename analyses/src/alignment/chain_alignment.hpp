// Turns chains of exact matches into base-level alignments.
#pragma once

#include "alignment/alignment_path.hpp"

namespace sapwood::detail {

/// Aligns the gaps and ends of chains, in parallel. A chain falls apart where its genomes are
/// unlike, or one has more than widest_bridge letters that the other lacks.
std::vector<AlignmentPath> align_chains(const GenomePair& genomes,
                                        std::span<const AlignmentPath> chains);

}  // namespace sapwood::detail
