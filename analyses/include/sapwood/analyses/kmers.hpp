// K-mer counts, places and histograms. Each takes one parallel pass over the rows, for any k.
#pragma once

#include <vector>

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// Which k-mers an analysis looks at. None holds a wildcard.
///
/// In an index of both strands, a k-mer and its reverse complement are counted together under the
/// lesser, and a palindrome's place counts once.
struct KmerOptions {
  /// k, at least 1.
  Length length = 0;
  Length min_count = 1;
  Length max_count = ~Length{0};
  /// Treats an index of both strands as one of the forward strand.
  bool forward_only = false;
  detail::WorkTuning tuning;
};

/// Gives each k-mer with its count, in sorted order. Memory does not grow with their number.
void count_kmers(const Index& index, const KmerOptions& options, const Sink<Kmer>& sink);

/// Gives every place of each k-mer, in order of k-mer and then in input order. Memory holds the
/// places of one k-mer for each thread.
void find_kmer_places(const Index& index, const KmerOptions& options, const Sink<KmerPlace>& sink);

/// The counts that some k-mer has, in rising order.
std::vector<HistogramBar> kmer_histogram(const Index& index, const KmerOptions& options);

}  // namespace sapwood
