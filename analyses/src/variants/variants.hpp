#pragma once

#include "alignment/alignment_path.hpp"
#include "sapwood/alignments.hpp"

namespace sapwood::detail {

/// Brings a path to the form that a VCF can describe: it starts and ends with a match, no two gaps
/// touch, and no gap can move left in the reference. It may shrink, even to nothing.
void normalize(const BasePair& bases, AlignmentPath& path);

/// The block of a path in that form. Appends its variants.
AlignedBlock describe_block(const GenomePair& genomes, const AlignmentPath& path,
                            std::vector<Variant>& variants);

}  // namespace sapwood::detail
