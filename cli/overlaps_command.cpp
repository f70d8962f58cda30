#include "analysis_command.hpp"
#include "sapwood/analyses/noisy_overlaps.hpp"
#include "sapwood/analyses/overlaps.hpp"
#include "sapwood/io/gfa_writer.hpp"
#include "sapwood/io/tables.hpp"

namespace sapwood::cli {
namespace {

// Errors leave long reads no exact overlaps but a few by chance. Two records are rather two
// genomes.
void suggest_noisy(const Text& reads, Length found, const Console& console) {
  constexpr Length long_read = 1000;
  const Length count = reads.records.size();
  if (reads.alphabet() != Alphabet::dna || count < 3 || found * 100 >= count ||
      reads.letter_count < count * long_read) {
    return;
  }
  console.note(
      "these reads are long, and " + std::string(found == 0 ? "none" : "few") +
      " overlap exactly; for reads with errors, such as PacBio's and Nanopore's, give --noisy");
}

class OverlapsCommand final : public AnalysisCommand {
 public:
  Description describe() const override {
    return {"overlaps", "Find where the end of one read equals the start of another",
            "sapwood overlaps reads.fq.gz -l 45 --irreducible --format gfa -o graph.gfa"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Overlaps");
    arguments.number("-l,--min-length", options_.min_length, "The shortest overlap");
    arguments.flag("--all", options_.all_lengths, "Every length, not just the longest of a pair");
    arguments.flag("--drop-contained", options_.drop_contained,
                   "First drop reads that occur inside another");
    arguments.flag("--irreducible", options_.irreducible,
                   "Drop contained reads and transitive overlaps: the string graph");
    strand_.declare(arguments);
    arguments.group("Long reads");
    arguments.flag("--noisy", noisy_, "Allow for errors, as in PacBio and Nanopore reads");
    arguments.number("--seed-length", noisy_options_.seed_length,
                     "Odd; a run of one base counts once", NoisyOverlapOptions::shortest_seed,
                     NoisyOverlapOptions::longest_seed);
    arguments.number("--max-copies", noisy_options_.max_copies,
                     "Drop seeds with more copies [by the coverage]", 2,
                     NoisyOverlapOptions::most_copies);
  }

  Formats formats() const override { return {{"paf", "gfa"}, "'gfa' is GFA 1, with the reads"}; }

  bool can_shard() const override { return true; }

  void check_options() override {
    if (noisy_ && (options_.all_lengths || options_.drop_contained || options_.irreducible ||
                   format() == "gfa")) {
      throw UsageError(
          "--noisy gives PAF, without --all, --drop-contained or --irreducible; "
          "miniasm makes a graph of it");
    }
    if (!noisy_ && (noisy_options_.max_copies > 0 ||
                    noisy_options_.seed_length != NoisyOverlapOptions().seed_length)) {
      throw UsageError("--seed-length and --max-copies are for --noisy");
    }
    if (noisy_options_.seed_length % 2 == 0) throw UsageError("--seed-length must be odd");
  }

  std::string analyse(const Source& source, const Console& console, io::Output& out) override {
    return noisy_ ? print_noisy(source.text({"forward"}), out)
                  : print_exact(source.text(strand_), console, out);
  }

  std::string print_noisy(const Text& reads, io::Output& out) {
    if (reads.alphabet() != Alphabet::dna) {
      throw Error(paths().front() + ": holds " + std::string(name_of(reads.alphabet())) +
                  ", and --noisy is for DNA");
    }
    noisy_options_.min_length = options_.min_length;
    noisy_options_.forward_only = strand_.forward_only();
    noisy_options_.shard = out.shard();
    out.begin_round();
    Length count = 0;
    find_noisy_overlaps(reads, noisy_options_,
                        counting(count, [&](auto found) { io::write_paf(reads, found, out); }));
    return io::counted(count, "overlap") + " among " + io::counted(reads.records.size(), "read");
  }

  std::string print_exact(const Text& reads, const Console& console, io::Output& out) {
    options_.shard = out.shard();
    const OverlapFinder finder(reads, options_);
    if (!console.quiet()) {
      console.warn_if_huge(finder.estimate(), "overlaps", reads.letter_count,
                           options_.irreducible
                               ? "a greater -l cuts it down"
                               : "--drop-contained, --irreducible or a greater -l cuts it down");
    }
    const bool gfa = format() == "gfa";
    if (gfa) out << io::gfa_header;
    out.begin_round();
    Length kept = 0;
    const Length all = reads.records.size();
    for (RecordNumber read; read.value < all; ++read) {
      if (!finder.keeps(read)) continue;
      ++kept;
      if (gfa && read.value >= options_.shard.begin(all) && read.value < options_.shard.end(all)) {
        io::write_segment(reads, read, out);
      }
    }
    out.begin_round();
    Length count = 0;
    finder.find([&](std::span<const Overlap> overlaps) {
      count += overlaps.size();
      gfa ? io::write_links(reads, overlaps, out) : io::write_paf(reads, overlaps, out);
    });
    if (!is_shard()) suggest_noisy(reads, count + all - kept, console);
    std::string summary = io::counted(count, "overlap") + " among " + io::counted(kept, "read");
    if (options_.drop_contained || options_.irreducible) {
      summary += "; dropped " + io::counted(all - kept, "contained read");
    }
    return summary;
  }

  OverlapOptions options_;
  bool noisy_ = false;
  NoisyOverlapOptions noisy_options_;
  StrandOption strand_;
};

}  // namespace

std::unique_ptr<Command> make_overlaps_command() { return std::make_unique<OverlapsCommand>(); }

}  // namespace sapwood::cli
