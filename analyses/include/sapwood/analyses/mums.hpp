// Maximal unique matches (MUMs) between a query and a reference.
#pragma once

#include "sapwood/analyses/detail/tuning.hpp"
#include "sapwood/mum_candidate.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// Where the letters of a maximal match must be unique.
enum class Uniqueness : std::uint8_t {
  /// Once on the reference's forward strand, and once on that strand of that query record.
  mummer,
  /// Once on the reference's forward strand.
  reference,
  /// Once in the reference and once in that query document, counting both strands of each.
  strict,
};

struct MumOptions {
  /// At least 1.
  Length min_length = 20;
  Uniqueness uniqueness = Uniqueness::mummer;
  detail::MatchTuning tuning;
};

/// Finds the maximal unique matches between an index of one strand and each strand that `query`
/// holds, in parallel. They come in order of query record, strand, and start along that strand.
///
/// O(m log n) at worst, and about one search per 5 query letters on real genomes. Memory, or else a
/// temporary file, holds the matches of one strand of a record, or with Uniqueness::strict those of
/// one document.
void find_mums(const Index& reference, const Text& query, const MumOptions& options,
               const Sink<Match>& sink);

/// The first half of find_mums(): the candidates that are unique in the reference and start in some
/// stretches of the query's text, which are in order. This is what a shard can do alone.
void find_mum_candidates(const Index& reference, const Text& query, std::span<const Stretch> starts,
                         const MumOptions& options, const Sink<MumCandidate>& sink);

}  // namespace sapwood
