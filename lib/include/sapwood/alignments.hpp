// The results that allow for differences, as analyses hand them to writers. Coordinates are 0-based
// and on the forward strand.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "sapwood/text/region.hpp"

namespace sapwood {

/// A stretch of a query that is like one of a reference or, on the reverse strand, like its reverse
/// complement.
struct Similarity {
  Region query;
  Region reference;
  Strand strand = Strand::forward;
  /// Letters that are known to be equal.
  Length matches = 0;

  friend bool operator==(const Similarity&, const Similarity&) = default;
};

/// A similarity that is aligned letter by letter. Its first and last letters are equal.
struct AlignedBlock : Similarity {
  /// A gap of so many letters is a structural variant, and does not count against identity.
  static constexpr Length long_gap = 50;

  /// Matches, mismatches, and letters in gaps.
  Length columns = 0;
  Length columns_in_long_gaps = 0;
  /// With =, X, I and D, along the reference's forward strand.
  std::string cigar;

  /// From 0 to 1.
  double identity() const {
    return static_cast<double>(matches) / static_cast<double>(columns - columns_in_long_gaps);
  }
};

/// A substitution, insertion or deletion within a block. The alleles of the last two both start
/// with the reference's letter before them.
struct Variant {
  /// Of the first letter of `reference_allele`.
  Place reference;
  /// Of the letter that is aligned to that one.
  Place query;
  /// Of A, C, G, T, and N for any wildcard.
  std::string reference_allele;
  std::string query_allele;
  /// One of its letters also aligns well to another place of the other genome.
  bool ambiguous = false;

  bool is_substitution() const { return reference_allele.size() == query_allele.size(); }
  /// A substitution of or by a wildcard, which may be no difference at all.
  bool is_unknown() const {
    return is_substitution() && (reference_allele == "N" || query_allele == "N");
  }
};

/// Blocks that are out of line with most of their query record.
struct Rearrangement : Similarity {
  enum class Kind : std::uint8_t {
    /// Turned round where it is.
    inversion,
    /// From elsewhere in the same reference record, on either strand.
    relocation,
    /// From another reference record.
    translocation,
  };
  static constexpr std::array<std::string_view, 3> kind_names = {"inversion", "relocation",
                                                                 "translocation"};

  Kind kind = Kind::inversion;

  std::string_view kind_name() const { return kind_names[static_cast<std::size_t>(kind)]; }
};

/// How most of a query record lies along the reference.
struct Placement {
  RecordNumber query;
  /// The middle of its longest block, and the strand of most.
  Place reference;
  /// It runs over the end of that reference record and on from its start, as a circle may.
  bool crosses_origin = false;
};

/// What became of the letters of one genome. Each is in a block, or in one of these stretches.
struct Coverage {
  Length letters = 0;
  Length in_blocks = 0;
  /// Aligned, but to letters whose block is with another copy.
  std::vector<Region> extra_copies;
  std::vector<Region> unaligned;

  /// In blocks or extra copies.
  Length aligned() const {
    Length sum = in_blocks;
    for (const Region& copy : extra_copies) sum += copy.length;
    return sum;
  }
  /// From 0 to 1.
  double aligned_share() const {
    return letters == 0 ? 0 : static_cast<double>(aligned()) / static_cast<double>(letters);
  }
};

/// Sums over the blocks, variants and rearrangements of a comparison.
struct ComparisonTotals {
  Length matches = 0;
  /// Outside long gaps.
  Length columns = 0;
  /// The variants that are ambiguous or unknown. No other figure counts them.
  Length filtered = 0;
  Length snps = 0;
  Length insertions = 0;
  Length deletions = 0;
  Length inserted_letters = 0;
  Length deleted_letters = 0;
  /// By Rearrangement::Kind.
  std::array<Length, 3> rearrangements{};

  /// From 0 to 1.
  double identity() const {
    return columns == 0 ? 0 : static_cast<double>(matches) / static_cast<double>(columns);
  }
};

/// How two genomes differ.
struct Comparison {
  /// No two share a letter of either genome. They and the variants are in the reference's order.
  std::vector<AlignedBlock> blocks;
  std::vector<Variant> variants;
  /// In the query's order. A record without blocks has no placement.
  std::vector<Rearrangement> rearrangements;
  std::vector<Placement> placements;
  Coverage reference;
  Coverage query;

  ComparisonTotals totals() const;
  /// Any two bacteria align at their ribosomal genes, which are about 1 % of them.
  bool related() const {
    return reference.aligned_share() >= 0.05 || query.aligned_share() >= 0.05;
  }
};

}  // namespace sapwood
