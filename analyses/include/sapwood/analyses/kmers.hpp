// K-mer counts, places and histograms, from an index or straight from a text.
#pragma once

#include <vector>

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// Which k-mers an analysis looks at. None holds a wildcard.
///
/// In an index or a text of both strands, a k-mer and its reverse complement are counted together
/// under the lesser, and a palindrome's place counts once.
struct KmerOptions {
  /// k, at least 1.
  Length length = 0;
  Length min_count = 1;
  Length max_count = ~Length{0};
  /// Treats an index or a text of both strands as one of the forward strand.
  bool forward_only = false;
  detail::WorkTuning tuning;
};

// From an index, each takes one parallel pass over the rows, for any k.

/// Gives each k-mer with its count, in sorted order. Memory does not grow with their number.
void count_kmers(const Index& index, const KmerOptions& options, const Sink<Kmer>& sink);

/// Gives every place of each k-mer, in order of k-mer and then in input order. Memory holds the
/// places of one k-mer for each thread.
void find_kmer_places(const Index& index, const KmerOptions& options, const Sink<KmerPlace>& sink);

/// The counts that some k-mer has, in rising order.
std::vector<HistogramBar> kmer_histogram(const Index& index, const KmerOptions& options);

// From a text, each gives the same results several times as fast as an index is built. It sorts the
// k-mers in passes, which take about 1.4 bytes for each place, or less if the budget asks for it.
// Only for a k over 256 does it build an index. Each throws TooLittleMemory.

void count_kmers(const Text& text, const KmerOptions& options, const Sink<Kmer>& sink);
void find_kmer_places(const Text& text, const KmerOptions& options, const Sink<KmerPlace>& sink);
std::vector<HistogramBar> kmer_histogram(const Text& text, const KmerOptions& options);

/// The histogram as if the text held `strands`, so DNA need not take the memory for both. Throws
/// std::invalid_argument for both strands of another alphabet.
std::vector<HistogramBar> kmer_histogram(const Text& text, Strands strands,
                                         const KmerOptions& options);

}  // namespace sapwood
