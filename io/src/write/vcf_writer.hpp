// Writes the variants of a comparison as VCF.
#pragma once

#include "sapwood/alignments.hpp"
#include "write/output.hpp"

namespace sapwood::io {

/// VCF with the query as one haploid sample. Records are named as in SAM.
void write_vcf(const Text& reference, const Text& query, std::span<const Variant> variants,
               Output& out);

}  // namespace sapwood::io
