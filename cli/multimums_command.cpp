#include "analysis_command.hpp"
#include "sapwood/analyses/multi_mums.hpp"
#include "sapwood/io/plots/synteny_plot.hpp"
#include "sapwood/io/repeat_writer.hpp"

namespace sapwood::cli {
namespace {

class MultimumsCommand final : public AnalysisCommand {
 public:
  Description describe() const override {
    return {"multimums", "Find the maximal matches that are unique in each of many genomes",
            "sapwood multimums strains/*.fa -o anchors.tsv"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Matches");
    arguments.number("-l,--min-length", options_.min_length, "The shortest match");
    arguments.number_or_all("--min-docs", min_documents_, "The fewest genomes that share it");
    strand_.declare(arguments);
  }

  Formats formats() const override {
    return {{"tsv", "bed", "gff3", "fasta"}, "All but fasta have a line per copy"};
  }

  bool can_shard() const override { return true; }
  std::string plot_help() const override { return "Draw ribbons between the genomes"; }

  std::string analyse(const Source& source, const Console& console, io::Output& out) override {
    const Index index = source.index(strand_, options_.min_length);
    const Text& text = index.text();
    options_.shard = out.shard();
    options_.forward_only = strand_.forward_only();
    options_.min_copies = min_documents_ == 0 ? text.documents.size() : min_documents_;
    io::RepeatWriter writer(text, io::repeat_format(format()), io::RepeatWriter::copy_header, out,
                            "conserved_region");
    std::optional<io::SyntenyPlot> plot;
    if (plots()) plot.emplace(text);
    Length count = 0;
    if (has_documents(text, std::max<Length>(options_.min_copies, 2), console)) {
      find_multi_mums(index, options_, [&](std::span<const RepeatCopy> copies) {
        for (const RepeatCopy& copy : copies) count += copy.number == 1 ? 1 : 0;
        writer.write(copies);
        if (plot) plot->add(copies);
      });
    }
    if (plot) plot->write(*plot_file());
    return io::counted(count, "multi-MUM") + " in " +
           io::counted(text.documents.size(), "document");
  }

  RepeatOptions options_;
  Length min_documents_ = 0;
  StrandOption strand_;
};

}  // namespace

std::unique_ptr<Command> make_multimums_command() { return std::make_unique<MultimumsCommand>(); }

}  // namespace sapwood::cli
