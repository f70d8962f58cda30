// K-mer counts, places and the histogram, each as one parallel KmerScan.

#include "sapwood/analyses/kmers.hpp"

#include <array>
#include <map>

#include "base/result_stream.hpp"
#include "kmers/kmer_scan.hpp"

namespace sapwood {

using detail::KmerRows;
using detail::KmerScan;

void count_kmers(const Index& index, const KmerOptions& options, const Sink<Kmer>& sink) {
  const KmerScan scan(index, options);
  stream_in_order<KmerScan::Scratch>(
      scan.parts(), options.tuning.most_waiting, sink,
      [&](std::size_t part, KmerScan::Scratch& scratch, ResultStream<Kmer>& stream) {
        for (const KmerRows& found : scan.read(part, scratch)) stream.push(found.kmer);
      });
}

void find_kmer_places(const Index& index, const KmerOptions& options, const Sink<KmerPlace>& sink) {
  const KmerScan scan(index, options);
  stream_in_order<KmerScan::Scratch>(
      scan.parts(), options.tuning.most_waiting, sink,
      [&](std::size_t part, KmerScan::Scratch& scratch, ResultStream<KmerPlace>& stream) {
        for (const KmerRows& found : scan.read(part, scratch)) {
          for (const Place& place : scan.places(found, scratch)) stream.push({found.kmer, place});
        }
      });
}

std::vector<HistogramBar> kmer_histogram(const Index& index, const KmerOptions& options) {
  struct Tally {
    KmerScan::Scratch scratch;
    // Nearly all counts are small.
    std::array<Length, 256> small{};
    std::map<Length, Length> large;
  };
  const KmerScan scan(index, options);
  std::vector<CacheAligned<Tally>> tallies(2 * thread_count());
  parallel_in_order(
      scan.parts(), tallies,
      [&](std::size_t part, Tally& tally) {
        for (const KmerRows& found : scan.read(part, tally.scratch)) {
          const Length count = found.kmer.count;
          ++(count < tally.small.size() ? tally.small[count] : tally.large[count]);
        }
      },
      [](std::size_t, const Tally&) {});
  std::map<Length, Length> total;
  for (const auto& [tally] : tallies) {
    for (Length count = 0; count < tally.small.size(); ++count) total[count] += tally.small[count];
    for (const auto& [count, kmers] : tally.large) total[count] += kmers;
  }
  std::vector<HistogramBar> bars;
  for (const auto& [count, kmers] : total) {
    if (kmers > 0) bars.push_back({count, kmers});
  }
  return bars;
}

}  // namespace sapwood
