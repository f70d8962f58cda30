// How a whole-genome alignment is held while it is built, and the bases that it refers to.
#pragma once

#include <string_view>

#include "sapwood/analyses/chains.hpp"
#include "sapwood/base/buffer.hpp"
#include "sapwood/text/region.hpp"

namespace sapwood::detail {

/// An alignment, as the stretches between its gaps. They are colinear, and may hold mismatches.
/// Offsets in the query count along its `strand`.
struct AlignmentPath {
  RecordNumber query;
  RecordNumber reference;
  Strand strand = Strand::forward;
  std::vector<Anchor> pieces;

  /// Adds a piece at the end, as part of the last if it continues that.
  void append(const Anchor& piece);
};

/// The bases of a path's two records, or of parts of them. A wildcard is N in the reference and n
/// in the query, so that it equals nothing.
struct BasePair {
  std::string_view query;
  std::string_view reference;

  /// How many columns of a piece hold equal bases.
  Length matches(const Anchor& piece) const;
  /// Whether the path has shortest_alignment letters in exact matches of `min_length` that are
  /// close together. Distant relatives of a gene, and chance, seldom do.
  bool is_well_founded(const AlignmentPath& path, Length min_length) const;
};

/// Two genomes, a byte for each base. Lower-case letters are bases here even if they are masked.
class GenomePair {
 public:
  /// `query` holds both strands. The texts must outlive it.
  GenomePair(const Text& reference, const Text& query);

  const Text& reference() const { return reference_; }
  const Text& query() const { return query_; }

  BasePair bases_of(const AlignmentPath& path) const;
  /// The region of the forward strand that a path spans, or that `length` letters from `offset`
  /// along its strand of the query do.
  Region in_reference(const AlignmentPath& path) const;
  Region in_query(const AlignmentPath& path) const;
  Region in_query(const AlignmentPath& path, Length offset, Length length) const;

 private:
  const Text& reference_;
  const Text& query_;
  Buffer<char> reference_bases_;
  Buffer<char> query_bases_;
};

/// Shorter alignments, and chains that cover fewer letters, are taken for chance.
inline constexpr Length shortest_alignment = 65;
/// An alignment crosses a gap or a dissimilar stretch of up to this many letters, summed over both
/// genomes.
inline constexpr Length widest_bridge = 200;

}  // namespace sapwood::detail
