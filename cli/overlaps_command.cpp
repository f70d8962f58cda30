#include "analysis_command.hpp"
#include "sapwood/analyses/overlaps.hpp"
#include "sapwood/io/gfa_writer.hpp"
#include "sapwood/io/tables.hpp"

namespace sapwood::cli {
namespace {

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
  }

  Formats formats() const override { return {{"paf", "gfa"}, "'gfa' is GFA 1, with the reads"}; }

  std::string analyse(const Source& source, const Console& console, io::Output& out) override {
    const Text reads = source.text(strand_);
    const OverlapFinder finder(reads, options_);
    if (!console.quiet()) {
      console.warn_if_huge(finder.estimate(), "overlaps", reads.letter_count,
                           options_.irreducible
                               ? "a greater -l cuts it down"
                               : "--drop-contained, --irreducible or a greater -l cuts it down");
    }
    const bool gfa = format() == "gfa";
    if (gfa) out << io::gfa_header;
    Length kept = 0;
    for (RecordNumber read; read.value < reads.records.size(); ++read) {
      if (!finder.keeps(read)) continue;
      ++kept;
      if (gfa) io::write_segment(reads, read, out);
    }
    Length count = 0;
    finder.find([&](std::span<const Overlap> overlaps) {
      count += overlaps.size();
      gfa ? io::write_links(reads, overlaps, out) : io::write_paf(reads, overlaps, out);
    });
    std::string summary = io::counted(count, "overlap") + " among " + io::counted(kept, "read");
    if (options_.drop_contained || options_.irreducible) {
      summary += "; dropped " + io::counted(reads.records.size() - kept, "contained read");
    }
    return summary;
  }

  OverlapOptions options_;
  StrandOption strand_;
};

}  // namespace

std::unique_ptr<Command> make_overlaps_command() { return std::make_unique<OverlapsCommand>(); }

}  // namespace sapwood::cli
