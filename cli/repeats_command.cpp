#include "analysis_command.hpp"
#include "sapwood/analyses/repeat_pairs.hpp"
#include "sapwood/analyses/repeats.hpp"
#include "sapwood/analyses/tandem_runs.hpp"
#include "sapwood/io/repeat_writer.hpp"

namespace sapwood::cli {
namespace {

class RepeatsCommand final : public AnalysisCommand {
 public:
  Description describe() const override {
    return {"repeats", "Find maximal repeats, repeat pairs or tandem runs",
            "sapwood repeats genome.fa -l 100 --kind supermaximal --format gff3 -o repeats.gff3"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Repeats");
    arguments.choice("--kind", kind_,
                     {"maximal", "supermaximal", "near-supermaximal", "pairs", "tandem"},
                     "maximal: loses a copy if extended\nsupermaximal: inside no other\n"
                     "near-supermaximal: has a copy inside no longer one\n"
                     "pairs: two places, direct or inverted\ntandem: copies end to end");
    arguments.number("-l,--min-length", options_.min_length, "The shortest repeat");
    arguments.number("--min-copies", options_.min_copies, "The fewest copies; in a run, periods");
    arguments.number("--max-copies", options_.max_copies, "The most copies");
    strand_.declare(arguments);
  }

  Formats formats() const override {
    return {{"tsv", "bed", "bedpe", "gff3", "fasta"},
            "bed and gff3 have a line per copy; pairs are bedpe unless told"};
  }
  std::string default_format() const override { return kind_ == "pairs" ? "bedpe" : "tsv"; }

  bool can_shard() const override { return true; }

  void check_options() override {
    if (format() == "bedpe" && kind_ != "pairs") throw UsageError("BEDPE is for --kind pairs");
    if (options_.max_copies < std::max<Length>(options_.min_copies, 2)) {
      throw UsageError("--max-copies must be at least 2, and at least --min-copies");
    }
    options_.forward_only = strand_.forward_only();
  }

  RepeatKind kind() const {
    if (kind_ == "maximal") return RepeatKind::maximal;
    return kind_ == "supermaximal" ? RepeatKind::supermaximal : RepeatKind::near_supermaximal;
  }

  std::string analyse(const Source& source, const Console& console, io::Output& out) override {
    options_.shard = out.shard();
    Length count = 0;
    if (kind_ == "tandem") {
      // A run is one on both strands.
      const Text text = source.text({"forward"});
      strand_.for_alphabet(text.alphabet());
      io::RepeatWriter writer(text, io::repeat_format(format()), io::RepeatWriter::run_header, out);
      find_tandem_runs(text, options_, counting(count, [&](auto runs) { writer.write(runs); }));
      return io::counted(count, "tandem run");
    }
    const Index index = source.index(strand_, options_.min_length);
    if (kind_ == "pairs") return io::counted(print_pairs(index, console, out), "pair");
    if (!console.quiet() && format() != "tsv") warn_of_size(index, console);
    io::RepeatWriter writer(index.text(), io::repeat_format(format()),
                            io::RepeatWriter::repeat_header, out);
    const auto write = counting(count, [&](auto results) { writer.write(results); });
    if (format() == "bed" || format() == "gff3") {
      find_repeat_copies(index, kind(), options_, write);
      return io::counted(count, "place") + " of " + kind_ + " repeats";
    }
    find_repeats(index, kind(), options_, write);
    return io::counted(count, kind_ + " repeat");
  }

  // A warning must come before the output, but takes a scan of its own. So the first pairs are held
  // back, and if they are all, that scan is spared.
  Length print_pairs(const Index& index, const Console& console, io::Output& out) const {
    constexpr Length most_held = 100000;
    io::RepeatWriter writer(index.text(), io::repeat_format(format()),
                            io::RepeatWriter::pair_header, out);
    std::vector<RepeatPair> held;
    Length count = 0;
    find_repeat_pairs(index, options_, [&](std::span<const RepeatPair> pairs) {
      const bool were_few = count <= most_held;
      count += pairs.size();
      if (count <= most_held) {
        held.insert(held.end(), pairs.begin(), pairs.end());
        return;
      }
      if (were_few) {
        if (!console.quiet()) warn_of_pairs(index, console);
        writer.write(std::exchange(held, {}));
      }
      writer.write(pairs);
    });
    writer.write(held);
    return count;
  }

  void warn_of_pairs(const Index& index, const Console& console) const {
    const bool limits_copies = !options_.allows(2) || !options_.allows(~Length{0});
    console.warn_if_huge(estimate_repeat_pairs(index, options_),
                         limits_copies ? "pairs at most" : "pairs", index.text().letter_count,
                         std::string(advice) + ", and 'sapwood mask' gives each place once");
  }

  void warn_of_size(const Index& index, const Console& console) const {
    const Length letters = index.text().letter_count;
    const bool fasta = format() == "fasta";
    double size = 0;
    find_repeats(index, kind(), options_, [&](std::span<const Repeat> repeats) {
      for (const Repeat& one : repeats)
        size += static_cast<double>(fasta ? one.length : one.copies);
    });
    // Letters take far less room than lines do.
    console.warn_if_huge(size, fasta ? "letters" : "lines", fasta ? 50 * letters : letters,
                         std::string(advice) + ", as does --format tsv");
  }

  static constexpr std::string_view advice = "--max-copies or a greater -l cuts it down";

  RepeatOptions options_;
  std::string kind_ = "maximal";
  StrandOption strand_;
};

}  // namespace

std::unique_ptr<Command> make_repeats_command() { return std::make_unique<RepeatsCommand>(); }

}  // namespace sapwood::cli
