// The totals of a comparison of two genomes.

#include "sapwood/alignments.hpp"

namespace sapwood {

ComparisonTotals Comparison::totals() const {
  ComparisonTotals sums;
  for (const AlignedBlock& block : blocks) {
    sums.matches += block.matches;
    sums.columns += block.columns - block.columns_in_long_gaps;
  }
  for (const Variant& variant : variants) {
    if (variant.ambiguous || variant.is_unknown()) {
      ++sums.filtered;
      continue;
    }
    const Length inserted = variant.query_allele.size() - 1;
    const Length deleted = variant.reference_allele.size() - 1;
    sums.snps += variant.is_substitution() ? 1 : 0;
    sums.insertions += inserted > 0 ? 1 : 0;
    sums.deletions += deleted > 0 ? 1 : 0;
    sums.inserted_letters += inserted;
    sums.deleted_letters += deleted;
  }
  for (const Rearrangement& one : rearrangements) {
    ++sums.rearrangements[static_cast<std::size_t>(one.kind)];
  }
  return sums;
}

}  // namespace sapwood
