#include "analysis_command.hpp"
#include "sapwood/analyses/multi_mums.hpp"
#include "sapwood/analyses/outliers.hpp"
#include "sapwood/io/escapes.hpp"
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
    Length letters = 0;
    if (has_documents(text, std::max<Length>(options_.min_copies, 2), console)) {
      find_multi_mums(index, options_, [&](std::span<const RepeatCopy> copies) {
        for (const RepeatCopy& copy : copies) {
          count += copy.number == 1 ? 1 : 0;
          letters += copy.length;
        }
        writer.write(copies);
        if (plot) plot->add(copies);
      });
      if (letters < text.letter_count / 100 && !is_shard() && !console.quiet()) {
        name_outliers(index, console);
      }
    }
    if (plot) plot->write(*plot_file());
    return io::counted(count, "multi-MUM") + " in " +
           io::counted(text.documents.size(), "document");
  }

  void name_outliers(const Index& index, const Console& console) const {
    constexpr std::size_t most_named = 5;
    const Text& text = index.text();
    if (text.documents.size() < 3) return;
    const std::vector<DocumentNumber> outliers = find_outliers(index, options_);
    const Length others = text.documents.size() - outliers.size();
    if (others >= options_.min_copies) return;
    std::string names;
    for (std::size_t i = 0; i < std::min(outliers.size(), most_named); ++i) {
      names += (i == 0 ? "'" : ", '") + io::as_utf8(text.document_name(outliers[i])) + "'";
    }
    if (outliers.size() > most_named)
      names += " and " + io::with_commas(outliers.size() - most_named) + " more";
    const bool one = outliers.size() == 1;
    console.note(names + (one ? " shares" : " share") +
                 " next to nothing with most genomes, which leaves few matches or none; leave " +
                 (one ? "it" : "them") + " out, or give --min-docs " + std::to_string(others));
  }

  RepeatOptions options_;
  Length min_documents_ = 0;
  StrandOption strand_;
};

}  // namespace

std::unique_ptr<Command> make_multimums_command() { return std::make_unique<MultimumsCommand>(); }

}  // namespace sapwood::cli
