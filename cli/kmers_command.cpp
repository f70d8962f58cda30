#include "analysis_command.hpp"
#include "sapwood/analyses/kmers.hpp"
#include "sapwood/io/kmer_writer.hpp"
#include "sapwood/io/plots/histogram_plot.hpp"

namespace sapwood::cli {
namespace {

class KmersCommand final : public AnalysisCommand {
 public:
  Description describe() const override {
    return {"kmers", "Count the strings of any one length, or list their places",
            "sapwood kmers genome.sap -k 21 --min-count 10"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("K-mers");
    arguments.number("-k,--kmer-length", options_.length, "The length of the strings (required)");
    arguments.number("--min-count", options_.min_count, "The fewest places");
    arguments.number("--max-count", options_.max_count, "The most places");
    strand_.declare(arguments);
    arguments.flag("--histogram", histogram_, "Print how many k-mers have each count");
    arguments.flag("--positions", positions_, "Print a line for each place of each k-mer");
  }

  std::string plot_help() const override { return "Draw the histogram"; }

  void check_options() override {
    if (options_.length == 0) throw UsageError("give the length with -k, as in -k 21");
    if (histogram_ && positions_) throw UsageError("give --histogram or --positions, not both");
    if (plots() && !histogram_) throw UsageError("--plot is for --histogram");
    if (options_.max_count < options_.min_count) {
      throw UsageError("--max-count must be at least --min-count");
    }
    options_.forward_only = strand_.forward_only();
  }

  std::string analyse(const Source& source, const Console& /*console*/, io::Output& out) override {
    const Index index = source.index(strand_);
    Length count = 0;
    if (histogram_) {
      const std::vector<HistogramBar> bars = kmer_histogram(index, options_);
      io::write_histogram(bars, out);
      if (plots()) io::plot_histogram(bars, options_.length, *plot_file());
      for (const HistogramBar& bar : bars) count += bar.kmers;
      return io::counted(count, "k-mer");
    }
    io::KmerWriter writer(index.text(), options_.length, out);
    const auto write = counting(count, [&](auto results) { writer.write(results); });
    out << (positions_ ? io::KmerWriter::place_header : io::KmerWriter::count_header);
    positions_ ? find_kmer_places(index, options_, write) : count_kmers(index, options_, write);
    return io::counted(count, positions_ ? "place" : "k-mer");
  }

  KmerOptions options_;
  bool histogram_ = false;
  bool positions_ = false;
  StrandOption strand_;
};

}  // namespace

std::unique_ptr<Command> make_kmers_command() { return std::make_unique<KmersCommand>(); }

}  // namespace sapwood::cli
