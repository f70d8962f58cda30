// The options of `multimums` and `doccount`.

#include "sapwood/api/collections.hpp"
#include "framework/option_groups.hpp"
#include "framework/results_command.hpp"

namespace sapwood::cli {
namespace {

class MultimumsCommand final : public ResultsCommand {
 public:
  Description describe() const override {
    return {"multimums", "Find the maximal matches that are unique in each of many genomes",
            "sapwood multimums strains/*.fa -o anchors.tsv"};
  }

  api::Summary run(const Job& job) override { return api::multimums(source_, options_, to_, job); }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Matches");
    arguments.number("-l,--min-length", options_.min_length, "The shortest match");
    arguments.number_or_all("--min-docs", options_.min_documents,
                            "The fewest genomes that share it");
    declare_strand(arguments, source_.strand);
  }

  Output output() const override {
    return {api::MultimumsOptions::formats, "All but fasta have a line per copy",
            "Draw ribbons between the genomes", true};
  }

  api::MultimumsOptions options_;
};

class DoccountCommand final : public ResultsCommand {
 public:
  Description describe() const override {
    return {"doccount", "Count the genomes or reads in which each maximal repeat occurs",
            "sapwood doccount strains/*.fa --min-docs 3 -l 100"};
  }

  api::Summary run(const Job& job) override { return api::doccount(source_, options_, to_, job); }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Repeats");
    arguments.number("-l,--min-length", options_.min_length,
                     "The shortest string [20; with --longest, any]");
    arguments.number_or_all("--min-docs", options_.min_documents,
                            "The fewest documents that hold it");
    arguments.flag("--longest", options_.longest,
                   "For each k, only the longest string in k documents or more");
    declare_strand(arguments, source_.strand);
  }

  Output output() const override { return {.has_shards = true}; }

  api::DoccountOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_multimums_command() { return std::make_unique<MultimumsCommand>(); }
std::unique_ptr<Command> make_doccount_command() { return std::make_unique<DoccountCommand>(); }

}  // namespace sapwood::cli
