// The options of `overlaps`.

#include "sapwood/api/overlaps.hpp"
#include "framework/option_groups.hpp"
#include "framework/results_command.hpp"

namespace sapwood::cli {
namespace {

class OverlapsCommand final : public ResultsCommand {
 public:
  Description describe() const override {
    return {"overlaps", "Find where the end of one read equals the start of another",
            "sapwood overlaps reads.fq.gz -l 45 --irreducible --format gfa -o graph.gfa"};
  }

  api::Summary run(const Job& job) override { return api::overlaps(source_, options_, to_, job); }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Overlaps");
    arguments.number("-l,--min-length", options_.min_length, "The shortest overlap");
    arguments.flag("--all", options_.all_lengths, "Every length, not just the longest of a pair");
    arguments.flag("--drop-contained", options_.drop_contained,
                   "First drop reads that occur inside another");
    arguments.flag("--irreducible", options_.irreducible,
                   "Drop contained reads and transitive overlaps: the string graph");
    declare_strand(arguments, source_.strand);
    arguments.group("Long reads");
    arguments.flag("--noisy", options_.noisy, "Allow for errors, as in PacBio and Nanopore reads");
    arguments.number("--seed-length", options_.seed_length, "Odd; a run of one base counts once",
                     NoisyOverlapOptions::shortest_seed, NoisyOverlapOptions::longest_seed);
    arguments.number("--max-copies", options_.max_copies,
                     "Drop seeds with more copies [by the coverage]", 2,
                     NoisyOverlapOptions::most_copies);
  }

  Output output() const override {
    return {api::OverlapsOptions::formats, "'gfa' is GFA 1, with the reads", nullptr, true};
  }

  api::OverlapsOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_overlaps_command() { return std::make_unique<OverlapsCommand>(); }

}  // namespace sapwood::cli
