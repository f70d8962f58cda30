// K-mer counts, places and the histogram of an index, each as one parallel KmerScan.

#include "sapwood/analyses/kmers.hpp"

#include "base/result_stream.hpp"
#include "kmers/count_tally.hpp"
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
  struct Slot {
    KmerScan::Scratch scratch;
    detail::CountTally tally;
  };
  const KmerScan scan(index, options);
  std::vector<CacheAligned<Slot>> slots(2 * thread_count());
  parallel_in_order(
      scan.parts(), slots,
      [&](std::size_t part, Slot& slot) {
        for (const KmerRows& found : scan.read(part, slot.scratch))
          slot.tally.add(found.kmer.count);
      },
      [](std::size_t, const Slot&) {});
  detail::CountTally total;
  for (const auto& [slot] : slots) total.add(slot.tally);
  return total.bars();
}

}  // namespace sapwood
