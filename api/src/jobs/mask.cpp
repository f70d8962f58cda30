// The repeated regions of a source, as BED or as masked FASTA.

#include "sapwood/analyses/mask.hpp"
#include "plots/density_plot.hpp"
#include "results/results_run.hpp"
#include "sapwood/api/repeats.hpp"
#include "write/masked_writer.hpp"
#include "write/tables.hpp"

namespace sapwood::api {
namespace {

std::string print_mask(const MaskOptions& asked, ResultsRun& run, io::Output& out) {
  const RepeatOptions options{.min_length = asked.min_length,
                              .min_copies = asked.min_copies,
                              .forward_only = run.forward_only()};
  const Index index = run.index(run.strand());
  const Text& text = index.text();
  std::optional<io::MaskedWriter> writer;
  if (run.format() == "fasta") {
    if (text.alphabet() == Alphabet::text) {
      throw UsageError("only DNA and protein can be masked as FASTA; use --format bed");
    }
    text.load();
    writer.emplace(text, io::MaskStyle{asked.hard, asked.upper_case}, out);
  }
  std::optional<io::DensityPlot> plot;
  if (run.plots()) plot.emplace(text);
  Length count = 0;
  Length letters = 0;
  find_repeated_regions(index, options, counting(count, [&](std::span<const Region> regions) {
                          for (const Region& region : regions) letters += region.length;
                          writer ? writer->mask(regions) : io::write_regions(text, regions, out);
                          if (plot) plot->add(regions);
                        }));
  if (writer) writer->finish();
  if (plot) plot->write(run.plot_file());
  return counted(count, "repeated region") + ", with " + with_commas(letters) + " of " +
         counted(text.letter_count, "letter");
}

}  // namespace

Summary mask(const Source& source, const MaskOptions& options, const Destination& to,
             const Job& job) {
  const bool restyles = options.hard || options.upper_case;
  ResultsRun run(source, to,
                 {.formats = MaskOptions::formats,
                  .usual_format = restyles ? "fasta" : "bed",
                  .has_plot = true},
                 job);
  if (options.min_copies < 2) throw UsageError("--min-copies must be at least 2");
  if (restyles && run.format() == "bed")
    throw UsageError("--hard and --upper-case are for --format fasta");
  return run.write([&](io::Output& out) { return print_mask(options, run, out); });
}

}  // namespace sapwood::api
