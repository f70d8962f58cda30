// K-mer counts, places and the histogram of a text that has no index, each from KmerPasses.

#include <mutex>
#include <stdexcept>
#include <utility>

#include "base/result_stream.hpp"
#include "kmers/count_tally.hpp"
#include "kmers/kmer_passes.hpp"
#include "sapwood/analyses/kmers.hpp"
#include "sapwood/store/index_builder.hpp"
#include "sapwood/text/text_builder.hpp"
#include "text/record_finder.hpp"

namespace sapwood {
namespace {

using detail::KmerItem;
using detail::KmerPasses;
using detail::Occurrence;

bool is_wanted_count(Length count, const KmerOptions& options) {
  return count >= options.min_count && count <= options.max_count;
}

// Lists the k-mers that are wanted, with their occurrences.
class KmerLister {
 public:
  KmerLister(const Text& text, const KmerOptions& options)
      : text_(text), options_(options), records_(text) {}

  // Calls push(occurrences, stream) for each k-mer, and hands what that pushes to `sink` in order.
  template <class Result, class Push>
  void list(const Sink<Result>& sink, const Push& push) const {
    KmerPasses passes(text_, options_, text_.strands == Strands::both && !options_.forward_only,
                      true);
    const detail::KmerSorter sorter = passes.sorter();
    std::move(passes).run([&](const KmerPasses::Pass& pass) {
      // A task that has too many results is run again, and must then find its items sorted.
      std::vector<Byte> sorted(pass.tasks());
      struct NoScratch {};
      stream_in_order<NoScratch>(pass.tasks(), options_.tuning.most_waiting, sink,
                                 [&](std::size_t task, NoScratch&, ResultStream<Result>& stream) {
                                   if (std::exchange(sorted[task], 1) == 0)
                                     sort(pass, task, sorter);
                                   for_each_kmer(pass.items(task),
                                                 [&](auto found) { push(found, stream); });
                                 });
    });
  }

  Place place_of(Occurrence at) const {
    at &= ~first_mark;
    return records_.place_of(detail::start_of_occurrence(at), options_.length,
                             detail::strand_of_occurrence(at));
  }

  Kmer kmer_of(std::span<const Occurrence> found) const {
    const Occurrence at = found.front() & ~first_mark;
    return {detail::strand_of_occurrence(at) == Strand::forward
                ? detail::start_of_occurrence(at)
                : text_.position_of(place_of(at), options_.length),
            found.size()};
  }

 private:
  static constexpr Occurrence first_mark = Occurrence{1} << 63;

  // Leaves only the occurrence in each item, and marks the first of each k-mer.
  static void sort(const KmerPasses::Pass& pass, std::size_t task,
                   const detail::KmerSorter& sorter) {
    pass.sort(task, [&](std::span<KmerItem> items) {
      for (KmerItem& item : items) item = sorter.occurrence(item);
      items.front() |= first_mark;
    });
  }

  template <class Visit>
  void for_each_kmer(std::span<const Occurrence> sorted, const Visit& visit) const {
    for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
      end = first + 1;
      while (end < sorted.size() && sorted[end] < first_mark) ++end;
      if (is_wanted_count(end - first, options_)) visit(sorted.subspan(first, end - first));
    }
  }

  const Text& text_;
  const KmerOptions& options_;
  RecordFinder records_;
};

}  // namespace

void count_kmers(const Text& text, const KmerOptions& options, const Sink<Kmer>& sink) {
  if (options.length > detail::longest_sorted_kmer)
    return count_kmers(build_index(text), options, sink);
  const KmerLister lister(text, options);
  lister.list(sink, [&](std::span<const Occurrence> found, ResultStream<Kmer>& stream) {
    stream.push(lister.kmer_of(found));
  });
}

void find_kmer_places(const Text& text, const KmerOptions& options, const Sink<KmerPlace>& sink) {
  if (options.length > detail::longest_sorted_kmer)
    return find_kmer_places(build_index(text), options, sink);
  const KmerLister lister(text, options);
  lister.list(sink, [&](std::span<const Occurrence> found, ResultStream<KmerPlace>& stream) {
    const Kmer kmer = lister.kmer_of(found);
    for (const Occurrence at : found) stream.push({kmer, lister.place_of(at)});
  });
}

std::vector<HistogramBar> kmer_histogram(const Text& text, const KmerOptions& options) {
  return kmer_histogram(text, text.strands, options);
}

std::vector<HistogramBar> kmer_histogram(const Text& text, Strands strands,
                                         const KmerOptions& options) {
  if (strands == Strands::both && text.alphabet() != Alphabet::dna)
    throw std::invalid_argument("only DNA has two strands");
  if (options.length > detail::longest_sorted_kmer) {
    const Index index =
        strands == text.strands ? build_index(text) : build_index(with_strands(text, strands));
    return kmer_histogram(index, options);
  }
  detail::CountTally total;
  std::mutex total_mutex;
  const bool canonical = strands == Strands::both && !options.forward_only;
  KmerPasses(text, options, canonical, false).run([&](const KmerPasses::Pass& pass) {
    parallel_for(pass.tasks(), [&](std::size_t task) {
      detail::CountTally tally;
      pass.sort(task, [&](std::span<const KmerItem> items) {
        if (is_wanted_count(items.size(), options)) tally.add(items.size());
      });
      const std::lock_guard lock(total_mutex);
      total.add(tally);
    });
  });
  return total.bars();
}

}  // namespace sapwood
