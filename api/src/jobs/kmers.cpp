// The counts, the places or the histogram of k-mers, from paths to results.

#include "sapwood/api/kmers.hpp"

#include "plots/histogram_plot.hpp"
#include "results/results_run.hpp"
#include "sapwood/analyses/kmers.hpp"
#include "write/kmer_writer.hpp"

namespace sapwood::api {
namespace {

std::string print_kmers(const KmersOptions& asked, ResultsRun& run, io::Output& out) {
  const KmerOptions options{asked.length, asked.min_count, asked.max_count, run.forward_only()};
  const Index index = run.index(run.strand());
  Length count = 0;
  if (asked.histogram) {
    const std::vector<HistogramBar> bars = kmer_histogram(index, options);
    io::write_histogram(bars, out);
    if (run.plots()) io::plot_histogram(bars, options.length, run.plot_file());
    for (const HistogramBar& bar : bars) count += bar.kmers;
    return counted(count, "k-mer");
  }
  io::KmerWriter writer(index.text(), options.length, out);
  const auto write = counting(count, [&](auto results) { writer.write(results); });
  out << (asked.positions ? io::KmerWriter::place_header : io::KmerWriter::count_header);
  asked.positions ? find_kmer_places(index, options, write) : count_kmers(index, options, write);
  return counted(count, asked.positions ? "place" : "k-mer");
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
