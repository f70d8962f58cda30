#include "analysis_command.hpp"
#include "sapwood/analyses/mask.hpp"
#include "sapwood/io/masked_writer.hpp"
#include "sapwood/io/plots/density_plot.hpp"
#include "sapwood/io/tables.hpp"

namespace sapwood::cli {
namespace {

class MaskCommand final : public AnalysisCommand {
 public:
  Description describe() const override {
    return {"mask", "List the repeated regions of a genome, or mask them",
            "sapwood mask genome.fa -l 30 --min-copies 5 --format fasta -o masked.fa"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Repeats");
    arguments.number("-l,--min-length", options_.min_length, "Mask strings of this length...");
    arguments.number("--min-copies", options_.min_copies, "...that have this many copies");
    strand_.declare(arguments);
    arguments.flag("--hard", style_.hard, "Write FASTA with N for repeats; in protein, X");
    arguments.flag("--upper-case", style_.upper_case,
                   "Write FASTA without the lower case of the input");
  }

  Formats formats() const override {
    return {{"bed", "fasta"}, "'fasta' is the genome, with repeats in lower case"};
  }
  std::string default_format() const override { return restyles() ? "fasta" : "bed"; }
  std::string plot_help() const override { return "Draw the density of repeats"; }
  bool restyles() const { return style_.hard || style_.upper_case; }

  void check_options() override {
    if (options_.min_copies < 2) throw UsageError("--min-copies must be at least 2");
    if (restyles() && format() == "bed") {
      throw UsageError("--hard and --upper-case are for --format fasta");
    }
    options_.forward_only = strand_.forward_only();
  }

  std::string analyse(const Source& source, const Console& /*console*/, io::Output& out) override {
    const Index index = source.index(strand_);
    const Text& text = index.text();
    std::optional<io::MaskedWriter> writer;
    if (format() == "fasta") {
      if (text.alphabet() == Alphabet::text) {
        throw UsageError("only DNA and protein can be masked as FASTA; use --format bed");
      }
      text.load();
      writer.emplace(text, style_, out);
    }
    std::optional<io::DensityPlot> plot;
    if (plots()) plot.emplace(text);
    Length count = 0;
    Length letters = 0;
    find_repeated_regions(index, options_, counting(count, [&](std::span<const Region> regions) {
                            for (const Region& region : regions) letters += region.length;
                            writer ? writer->mask(regions) : io::write_regions(text, regions, out);
                            if (plot) plot->add(regions);
                          }));
    if (writer) writer->finish();
    if (plot) plot->write(*plot_file());
    return io::counted(count, "repeated region") + ", with " + io::with_commas(letters) + " of " +
           io::counted(text.letter_count, "letter");
  }

  RepeatOptions options_;
  io::MaskStyle style_;
  StrandOption strand_;
};

}  // namespace

std::unique_ptr<Command> make_mask_command() { return std::make_unique<MaskCommand>(); }

}  // namespace sapwood::cli
