// Describes an alignment as a block with a CIGAR string, and as SNPs and indels.
#pragma once

#include "alignment/alignment_path.hpp"
#include "sapwood/alignments.hpp"

namespace sapwood::detail {

/// Brings a path to the form that a VCF can describe: it starts and ends with a match, no two gaps
/// touch, and no gap can move left in the reference. It may shrink, even to nothing.
void normalize(const BasePair& bases, AlignmentPath& path);

/// Returns the block of a normalized path, and appends its variants.
AlignedBlock describe_block(const GenomePair& genomes, const AlignmentPath& path,
                            std::vector<Variant>& variants);

}  // namespace sapwood::detail
