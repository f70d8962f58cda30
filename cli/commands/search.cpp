// The options of `search`.

#include "sapwood/api/search.hpp"
#include "framework/option_groups.hpp"
#include "framework/results_command.hpp"

namespace sapwood::cli {
namespace {

class SearchCommand final : public ResultsCommand {
 public:
  Description describe() const override {
    return {"search", "Find every occurrence of patterns, exactly or with mismatches",
            "sapwood search genome.sap -p GAATTC -p GGATCC --count\n"
            "  sapwood search genome.sap -q reads.fq --mismatches 2 --format bam -o reads.bam"};
  }

  api::Summary run(const Job& job) override { return api::search(source_, options_, to_, job); }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Search");
    arguments.repeated("-p,--pattern", options_.patterns, "A pattern; may be given many times");
    arguments.files("-q,--queries", options_.query_files,
                    "Patterns: sequences, a table or one per line; may be given many times");
    arguments.number("--mismatches", options_.mismatches, "Allow so many substitutions", 0);
    arguments.flag("--degenerate", options_.degenerate, "Let IUPAC codes stand for their bases");
    arguments.flag("--circular", options_.circular, "Take every record as a circle");
    arguments.repeated("--near", options_.near, "Keep only hits near a hit of this pattern...");
    arguments.number("--within", options_.within, "...whose start is at most this far from theirs",
                     0);
    declare_strand(arguments, source_.strand);
    arguments.number("--max-hits", options_.max_hits, "Keep at most N hits per pattern [all]");
    arguments.flag("--count", options_.count, "Print each pattern's occurrences and documents");
    arguments.flag("--stats", options_.stats, "Report the pages that an exact query touches");
    arguments.flag("--adapt", options_.adapt, "Then change the index as 'sapwood adapt' would");
  }

  Output output() const override {
    return {api::SearchJobOptions::formats, "The format of hits", nullptr, true};
  }

  api::SearchJobOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_search_command() { return std::make_unique<SearchCommand>(); }

}  // namespace sapwood::cli
