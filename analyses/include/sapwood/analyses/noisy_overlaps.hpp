// Overlaps of long reads with errors, from chains of homopolymer-compressed syncmers.
#pragma once

#include "sapwood/alignments.hpp"
#include "sapwood/base/shard.hpp"
#include "sapwood/results.hpp"

namespace sapwood {

struct NoisyOverlapOptions {
  static constexpr Length shortest_seed = 11;
  static constexpr Length longest_seed = 31;
  static constexpr Length most_copies = 60000;

  /// The fewest letters that an overlap spans in each read.
  Length min_length = 30;
  /// The fewest letters that its seeds cover.
  Length min_matches = 100;
  /// The length of a seed after homopolymer compression. It must be odd.
  Length seed_length = 19;
  /// Seeds with more copies among all reads are dropped. With 0, the reads decide.
  Length max_copies = 0;
  bool forward_only = false;
  /// It fills no more bytes than this, nor than memory_to_spare(). With fewer it takes more passes.
  std::uint64_t memory = ~std::uint64_t{0};
  /// Takes only the overlaps whose query is in this share of the reads, by letters.
  Shard shard;
};

/// Finds the pairs of DNA reads that share a chain of exact seeds, and gives the best chain of each
/// pair. Each read is the query of about half of its pairs. They come in order of query and then of
/// reference, whatever the memory and the threads.
///
/// Parallel. Each pass tabulates the seeds of some reads, at about 3 bytes a letter, and looks up
/// those of all. Throws TooLittleMemory if the budget does not suffice for a single read.
void find_noisy_overlaps(const Text& text, const NoisyOverlapOptions& options,
                         const Sink<Similarity>& sink);

}  // namespace sapwood
