// Whole-genome alignment, with the variants and rearrangements that it shows.
#pragma once

#include "sapwood/alignments.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

struct CompareOptions {
  /// Of the exact matches that alignments start from. At least 1.
  Length min_length = 20;
  /// Shorter rearrangements are not listed, though their blocks are.
  Length min_rearrangement = 500;
};

/// Aligns a genome to an index of one strand of another, both DNA, and describes how they differ.
///
/// MUMs are chained, and the gaps and ends of the chains are aligned. What is left of either genome
/// is aligned in the same way from MEMs. Where alignments overlap, that with most matches wins.
///
/// Parallel, and near-linear. Takes an index of the query, and 2 bytes for each letter of both.
Comparison compare_genomes(const Index& reference, const Text& query,
                           const CompareOptions& options);

}  // namespace sapwood
