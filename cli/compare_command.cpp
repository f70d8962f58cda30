#include <fmt/format.h>
#include <unistd.h>

#include <deque>
#include <filesystem>

#include "pair_sources.hpp"
#include "sapwood/analyses/compare.hpp"
#include "sapwood/base/budget.hpp"
#include "sapwood/io/comparison_summary.hpp"
#include "sapwood/io/plots/dot_plot.hpp"
#include "sapwood/io/tables.hpp"
#include "sapwood/io/vcf_writer.hpp"
#include "sapwood/io/wording.hpp"

namespace sapwood::cli {
namespace {

constexpr std::array comparison_files = {"alignments.paf", "variants.vcf", "summary.json",
                                         "dotplot.svg", "report.html"};

// Never rounds up to 100.
std::string percent_of(double share) {
  return fmt::format("{:.2f}%", share < 1 ? std::min(100 * share, 99.99) : 100.0);
}

std::string summary_of(const Comparison& comparison) {
  const ComparisonTotals totals = comparison.totals();
  std::string aligned = fmt::format("aligned {} of the reference and {} of the query",
                                    percent_of(comparison.reference.aligned_share()),
                                    percent_of(comparison.query.aligned_share()));
  if (comparison.blocks.empty()) return aligned;
  return fmt::format("{} at {} identity; {}, {}, {}", aligned, percent_of(totals.identity()),
                     io::counted(totals.snps, "SNP"),
                     io::counted(totals.insertions + totals.deletions, "indel"),
                     io::counted(comparison.rearrangements.size(), "rearrangement"));
}

class CompareCommand final : public Command {
 public:
  Description describe() const override {
    return {"compare", "Align two genomes, and report how they differ",
            "sapwood compare reference.fa assembly.fa -o comparison"};
  }

  void declare(Arguments& arguments) override {
    arguments.positional("REFERENCE", reference_, "An index, or one sequence file");
    arguments.positional("QUERY", query_, "The same; - is standard input");
    arguments.group("Alignment");
    arguments.number("-l,--min-length", options_.min_length, "The shortest match to start from");
    arguments.number("--min-rearrangement", options_.min_rearrangement,
                     "The shortest rearrangement to list");
    input_.declare(arguments);
    arguments.group("Output");
    arguments.folder("-o,--output", folder_, "For the report, PAF, VCF and plot (required)");
    output_.declare_force(arguments);
  }

  std::string run(const Console& console) override {
    if (folder_.empty() || folder_ == "-")
      throw UsageError("name a folder for the results with -o");
    const std::array inputs = {reference_, query_};
    expect_readable(inputs);
    expect_folder_will_do(inputs);
    return naming_shortage(
        reference_, [&] { return naming_damage(reference_, [&] { return compare(console); }); });
  }

 private:
  OutputOption file(const char* name) const {
    return {std::filesystem::path(folder_) / name, output_.force};
  }

  // It is made only once there are results, so a failure leaves nothing.
  void expect_folder_will_do(std::span<const std::string> inputs) const {
    if (access((existing_part() / ".").c_str(), W_OK) != 0)
      throw_system_error(folder_, "make the folder");
    for (const char* name : comparison_files)
      file(name).expect_harmless(inputs, io::Contents::other);
  }

  std::filesystem::path real_folder() const {
    return std::filesystem::absolute(link_target(folder_));
  }

  std::filesystem::path existing_part() const {
    std::filesystem::path existing = real_folder();
    while (access(existing.c_str(), F_OK) != 0 && errno == ENOENT)
      existing = existing.parent_path();
    return existing;
  }

  std::string compare(const Console& console) const {
    const Index reference = open_reference(reference_, input_, {"forward"}, console);
    if (const Alphabet alphabet = reference.text().alphabet(); alphabet != Alphabet::dna) {
      throw Error(reference_ + ": holds " + std::string(name_of(alphabet)) +
                  ", and only DNA can be compared; 'sapwood mums' takes any letters");
    }
    const Text query =
        load_query({&query_, 1}, input_, Strands::both, reference_, Alphabet::dna, console);
    const Comparison comparison = compare_genomes(reference, query, options_);
    const std::filesystem::path existing = existing_part();
    try {
      write(reference.text(), query, comparison, console);
    } catch (...) {
      for (auto made = real_folder(); made != existing; made = made.parent_path()) {
        rmdir(made.c_str());
      }
      throw;
    }
    if (!comparison.related()) console.warn("these genomes look unrelated");
    return summary_of(comparison) + "; see " + file("report.html").path;
  }

  void write(const Text& reference, const Text& query, const Comparison& comparison,
             const Console& console) const {
    std::error_code failure;
    std::filesystem::create_directories(real_folder(), failure);
    if (failure) throw Error(folder_ + ": cannot make the folder: " + failure.message());
    std::deque<io::Output> files;
    for (const char* name : comparison_files) files.emplace_back(file(name).path);
    parallel_pair([&] { io::write_vcf(reference, query, comparison.variants, files[1]); },
                  [&] {
                    io::write_paf(reference, query, comparison.blocks, files[0]);
                    io::write_summary_json(reference, query, comparison, files[2]);
                    io::DotPlot plot(io::GenomeAxis(reference),
                                     io::GenomeAxis(query, comparison.placements));
                    for (const AlignedBlock& block : comparison.blocks) plot.add(block);
                    plot.write(io::counted(comparison.blocks.size(), "aligned block"), files[3]);
                    io::write_report(reference, query, comparison, files[4]);
                  });
    // A full disk must not leave some files old and some new.
    for (io::Output& out : files) out.flush();
    for (io::Output& out : files) out.finish();
    if (!files[1].warning().empty()) console.warn(files[1].warning());
  }

  std::string reference_;
  std::string query_;
  std::string folder_;
  OutputOption output_;
  InputOptions input_;
  CompareOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_compare_command() { return std::make_unique<CompareCommand>(); }

}  // namespace sapwood::cli
