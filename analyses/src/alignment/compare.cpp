// The steps of a genome comparison: align from MUMs, then what is left of each genome from MEMs,
// then describe the blocks.

#include "sapwood/analyses/compare.hpp"

#include <stdexcept>

#include "alignment/chain_alignment.hpp"
#include "alignment/genome_chains.hpp"
#include "alignment/one_to_one.hpp"
#include "job/progress.hpp"
#include "sapwood/store/index_builder.hpp"
#include "sapwood/text/text_builder.hpp"
#include "variants/rearrangements.hpp"
#include "variants/variants.hpp"

namespace sapwood {
namespace {

using detail::AlignmentPath;
using detail::GenomePair;
using detail::RegionSet;

// The letters that lie in any alignment.
struct AlignedLetters {
  RegionSet reference;
  RegionSet query;

  void add(const GenomePair& genomes, std::span<const AlignmentPath> paths) {
    for (const AlignmentPath& path : paths) {
      reference.add(genomes.in_reference(path));
      query.add(genomes.in_query(path));
    }
  }
};

std::vector<Region> left_to_align(const RegionSet& aligned, const Text& text) {
  std::vector<Region> regions = aligned.outside(text);
  std::erase_if(regions,
                [](const Region& region) { return region.length < detail::shortest_alignment; });
  return regions;
}

// Chains the reference's unaligned regions to the query. That takes an index of the query, so the
// genomes trade roles and the chains are swapped back.
std::vector<AlignmentPath> chain_reference_copies(const GenomePair& genomes,
                                                  const RegionSet& aligned, Length min_length) {
  const std::vector<Region> regions = left_to_align(aligned, genomes.reference());
  if (regions.empty()) return {};
  const Index query = build_index(with_strands(genomes.query(), Strands::forward));
  std::vector<AlignmentPath> chains =
      detail::chain_copies(query, genomes.reference(), regions, min_length);
  for (AlignmentPath& chain : chains) {
    detail::swap_genomes(chain, genomes.reference().record(chain.query).length,
                         genomes.query().record(chain.reference).length);
  }
  return chains;
}

void describe_blocks(const GenomePair& genomes, std::vector<AlignmentPath> paths,
                     Comparison& comparison) {
  for (AlignmentPath& path : paths) {
    detail::normalize(genomes.bases_of(path), path);
    if (path.pieces.empty()) continue;
    comparison.blocks.push_back(detail::describe_block(genomes, path, comparison.variants));
  }
}

Coverage coverage_of(const Text& text, RegionSet aligned, std::span<const AlignedBlock> blocks,
                     Region Similarity::*side) {
  Coverage coverage{.letters = text.letter_count};
  RegionSet accounted;
  for (const AlignedBlock& block : blocks) {
    coverage.in_blocks += (block.*side).length;
    accounted.add(block.*side);
    aligned.add(block.*side);
  }
  coverage.unaligned = aligned.outside(text);
  for (const Region& region : coverage.unaligned) accounted.add(region);
  coverage.extra_copies = accounted.outside(text);
  return coverage;
}

}  // namespace

Comparison compare_genomes(const Index& reference, const Text& query,
                           const CompareOptions& options) {
  if (reference.text().alphabet() != Alphabet::dna || query.alphabet() != Alphabet::dna) {
    throw std::invalid_argument("both genomes must be DNA");
  }
  if (query.strands == Strands::forward) {
    return compare_genomes(reference, with_strands(query, Strands::both), options);
  }
  const Stage stage("aligning", query.letter_count, "letters", Stage::Pace::of_loops);
  const GenomePair genomes(reference.text(), query);
  detail::OneToOne one_to_one(genomes, options.min_length);
  AlignedLetters aligned;
  using Anchors = detail::OneToOne::Anchors;
  const auto align = [&](Anchors anchors, const std::vector<AlignmentPath>& chains) {
    std::vector<AlignmentPath> paths = detail::align_chains(genomes, chains);
    std::erase_if(paths, [&](const AlignmentPath& path) {
      return !genomes.bases_of(path).is_well_founded(path, options.min_length);
    });
    aligned.add(genomes, paths);
    one_to_one.offer(paths, anchors);
  };
  align(Anchors::unique, detail::chain_mums(reference, query, options.min_length));
  align(Anchors::repeated,
        detail::chain_copies(reference, query, left_to_align(aligned.query, query),
                             options.min_length));
  align(Anchors::repeated, chain_reference_copies(genomes, aligned.reference, options.min_length));

  Comparison comparison;
  describe_blocks(genomes, one_to_one.take_all(), comparison);
  for (Variant& variant : comparison.variants) variant.ambiguous = one_to_one.is_contested(variant);
  detail::find_rearrangements(reference.text(), options.min_rearrangement, comparison);
  comparison.reference = coverage_of(reference.text(), std::move(aligned.reference),
                                     comparison.blocks, &Similarity::reference);
  comparison.query =
      coverage_of(query, std::move(aligned.query), comparison.blocks, &Similarity::query);
  return comparison;
}

}  // namespace sapwood
