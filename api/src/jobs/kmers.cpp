// The counts, the places or the histogram of k-mers, from paths to results.

#include "sapwood/api/kmers.hpp"

#include "kmers/kmer_passes.hpp"
#include "plots/histogram_plot.hpp"
#include "results/results_run.hpp"
#include "sapwood/analyses/kmers.hpp"
#include "sources/files.hpp"
#include "write/kmer_writer.hpp"

namespace sapwood::api {
namespace {

std::string print_histogram(const std::vector<HistogramBar>& bars, Length k, ResultsRun& run,
                            io::Output& out) {
  io::write_histogram(bars, out);
  if (run.plots()) io::plot_histogram(bars, k, run.plot_file());
  Length count = 0;
  for (const HistogramBar& bar : bars) count += bar.kmers;
  return counted(count, "k-mer");
}

// `source` is `text`, or its index.
template <class TextOrIndex>
std::string print_kmer_list(const TextOrIndex& source, const Text& text, const KmerOptions& options,
                            bool positions, io::Output& out) {
  Length count = 0;
  io::KmerWriter writer(text, options.length, out);
  const auto write = counting(count, [&](auto results) { writer.write(results); });
  out << (positions ? io::KmerWriter::place_header : io::KmerWriter::count_header);
  positions ? find_kmer_places(source, options, write) : count_kmers(source, options, write);
  return counted(count, positions ? "place" : "k-mer");
}

// An index is used if k is too long to do without, or if one with the strands needed is given.
bool reads_kmers_off_index(const ResultsRun& run, Length k) {
  if (k > detail::longest_sorted_kmer) return true;
  if (!is_one_index(run.paths())) return false;
  const Index stored = run.opener().index(run.paths(), StrandChoice::forward);
  return stored.text().strands == Strands::both ||
         strands_for(run.strand(), stored.text().alphabet()) == Strands::forward;
}

std::string print_kmers(const KmersOptions& asked, ResultsRun& run, io::Output& out) {
  const KmerOptions options{asked.length, asked.min_count, asked.max_count, run.forward_only()};
  if (reads_kmers_off_index(run, asked.length)) {
    const Index index = run.index(run.strand());
    return asked.histogram ? print_histogram(kmer_histogram(index, options), asked.length, run, out)
                           : print_kmer_list(index, index.text(), options, asked.positions, out);
  }
  if (asked.histogram) {
    const Text text = run.text(StrandChoice::forward);
    const Strands strands = strands_for(run.strand(), text.alphabet());
    return print_histogram(kmer_histogram(text, strands, options), asked.length, run, out);
  }
  const Text text = run.text(run.strand());
  return print_kmer_list(text, text, options, asked.positions, out);
}

}  // namespace

Summary kmers(const Source& source, const KmersOptions& options, const Destination& to,
              const Job& job) {
  ResultsRun run(source, to, {.formats = KmersOptions::formats, .has_plot = true}, job);
  if (options.length == 0) throw UsageError("give the length with -k, as in -k 21");
  if (options.histogram && options.positions)
    throw UsageError("give --histogram or --positions, not both");
  if (run.plots() && !options.histogram) throw UsageError("--plot is for --histogram");
  if (options.max_count < options.min_count)
    throw UsageError("--max-count must be at least --min-count");
  return run.write([&](io::Output& out) { return print_kmers(options, run, out); });
}

}  // namespace sapwood::api
