// Finds the overlaps of one noisy read by seeding and chaining.
#pragma once

#include "overlaps/syncmer_table.hpp"
#include "sapwood/analyses/chains.hpp"
#include "sapwood/analyses/noisy_overlaps.hpp"
#include "text/record_finder.hpp"

namespace sapwood::detail {

/// What the threads of one pass share.
struct OverlapPass {
  const SampledReads& reads;
  const RecordFinder& finder;
  const SyncmerTable& table;
  const NoisyOverlapOptions& options;
  /// A matcher gathers no more hits at a time, unless they are all with one other read.
  std::size_t most_hits = 0;
};

/// Overlaps one read at a time with those of a table. Each thread needs its own.
class ReadMatcher {
 public:
  /// The memory for a hit, with room for the vectors that hold it to double.
  static constexpr std::size_t bytes_per_hit = 48;

  /// Appends the overlaps whose reference is `read`, and whose query is among `queries`.
  void match(const OverlapPass& pass, std::size_t read, ReadRange queries,
             std::vector<Similarity>& overlaps);

 private:
  struct SeedHit {
    std::uint32_t seed;
    // The offset of the seed's middle base in the other read.
    std::uint32_t offset;
  };

  void match_seeds(const OverlapPass& pass, std::size_t read, ReadRange queries,
                   std::vector<Similarity>& overlaps);
  bool gather_hits(const OverlapPass& pass, std::size_t read, ReadRange queries);
  void make_anchors(std::span<const std::uint64_t> group, Length other_length, Strand strand);

  std::vector<Syncmer> seeds_;
  std::vector<SeedHit> hits_;
  // A sort key for each hit: from the top, the other read, the strand and the hit's number.
  std::vector<std::uint64_t> keys_;
  std::vector<Anchor> anchors_;
  Chainer chainer_;
};

}  // namespace sapwood::detail
