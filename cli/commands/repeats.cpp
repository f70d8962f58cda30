// The options of `repeats`, `mask` and `lz77`.

#include "sapwood/api/repeats.hpp"
#include "framework/option_groups.hpp"
#include "framework/results_command.hpp"

namespace sapwood::cli {
namespace {

class RepeatsCommand final : public ResultsCommand {
 public:
  Description describe() const override {
    return {"repeats", "Find maximal repeats, repeat pairs or tandem runs",
            "sapwood repeats genome.fa -l 100 --kind supermaximal --format gff3 -o repeats.gff3"};
  }

  api::Summary run(const Job& job) override { return api::repeats(source_, options_, to_, job); }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Repeats");
    arguments.choice("--kind", options_.kind, api::RepeatsOptions::kind_names,
                     "maximal: loses a copy if extended\nsupermaximal: inside no other\n"
                     "near-supermaximal: has a copy inside no longer one\n"
                     "pairs: two places, direct or inverted\ntandem: copies end to end");
    arguments.number("-l,--min-length", options_.min_length, "The shortest repeat");
    arguments.number("--min-copies", options_.min_copies, "The fewest copies; in a run, periods");
    arguments.number("--max-copies", options_.max_copies, "The most copies");
    declare_strand(arguments, source_.strand);
  }

  Output output() const override {
    return {api::RepeatsOptions::formats,
            "bed and gff3 have a line per copy; pairs are bedpe unless told", nullptr, true};
  }

  api::RepeatsOptions options_;
};

class MaskCommand final : public ResultsCommand {
 public:
  Description describe() const override {
    return {"mask", "List the repeated regions of a genome, or mask them",
            "sapwood mask genome.fa -l 30 --min-copies 5 --format fasta -o masked.fa"};
  }

  api::Summary run(const Job& job) override { return api::mask(source_, options_, to_, job); }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Repeats");
    arguments.number("-l,--min-length", options_.min_length, "Mask strings of this length...");
    arguments.number("--min-copies", options_.min_copies, "...that have this many copies");
    declare_strand(arguments, source_.strand);
    arguments.flag("--hard", options_.hard, "Write FASTA with N for repeats; in protein, X");
    arguments.flag("--upper-case", options_.upper_case,
                   "Write FASTA without the lower case of the input");
  }

  Output output() const override {
    return {api::MaskOptions::formats, "'fasta' is the genome, with repeats in lower case",
            "Draw the density of repeats"};
  }

  api::MaskOptions options_;
};

class Lz77Command final : public ResultsCommand {
 public:
  Description describe() const override {
    return {"lz77", "Parse sequences into copies of earlier letters, or undo that",
            "sapwood lz77 genome.fa --summary"};
  }

  api::Summary run(const Job& job) override { return api::lz77(source_, options_, to_, job); }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Parse");
    arguments.choice("--style", options_.style, std::array{"triples", "factors"},
                     "triples: a copy, then a letter\nfactors: a copy or a letter");
    arguments.flag("--summary", options_.summary, "Print only the counts");
    arguments.flag("--decode", options_.decode,
                   "Take SOURCE as a parse, and give its records back");
    arguments.choice("--strand", strand_, {"forward"}, "A parse is of one strand");
  }

  api::Lz77JobOptions options_;
  std::string strand_ = "forward";
};

}  // namespace

std::unique_ptr<Command> make_repeats_command() { return std::make_unique<RepeatsCommand>(); }
std::unique_ptr<Command> make_mask_command() { return std::make_unique<MaskCommand>(); }
std::unique_ptr<Command> make_lz77_command() { return std::make_unique<Lz77Command>(); }

}  // namespace sapwood::cli
