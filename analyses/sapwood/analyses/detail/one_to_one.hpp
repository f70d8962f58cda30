#pragma once

#include "sapwood/analyses/detail/alignment_path.hpp"
#include "sapwood/analyses/detail/region_set.hpp"

namespace sapwood::detail {

/// Gathers alignments of which no two share a letter of either genome.
class OneToOne {
 public:
  explicit OneToOne(const GenomePair& genomes) : genomes_(genomes) {}

  /// Takes the parts of each path that are still free, the path with most matches first.
  void offer(std::span<const AlignmentPath> paths);

  /// In the reference's order, and joined where one continues another.
  std::vector<AlignmentPath> finish() &&;

 private:
  void take_free_parts(const AlignmentPath& path);
  bool continues(const AlignmentPath& earlier, const AlignmentPath& later) const;

  const GenomePair& genomes_;
  RegionSet in_reference_;
  RegionSet in_query_;
  std::vector<AlignmentPath> taken_;
};

}  // namespace sapwood::detail
