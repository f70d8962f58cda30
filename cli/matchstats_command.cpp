#include "pair_command.hpp"
#include "sapwood/analyses/matching_statistics.hpp"
#include "sapwood/io/tables.hpp"

namespace sapwood::cli {
namespace {

class MatchstatsCommand final : public PairCommand {
 public:
  Description describe() const override {
    return {"matchstats", "Measure the longest match at each position of a query",
            "sapwood matchstats reference.fa query.fa --longest"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.number("-l,--min-length", options_.min_length,
                     "Leave out positions whose match is shorter", 0);
    arguments.flag("--longest", longest_, "Print only the longest common substring, as PAF");
  }

  Formats formats() const override { return {{"tsv", "paf"}, "paf is for --longest"}; }
  std::string default_format() const override { return longest_ ? "paf" : "tsv"; }
  void check_options() override {
    if (format() != default_format()) throw UsageError("--longest is PAF, and all else is TSV");
  }
  bool doubles_reference() const override { return true; }

  std::string compare(const Reference& reference, const Text& query, const Console& /*console*/,
                      io::Output& out) const override {
    if (!longest_) {
      out << io::match_statistic_header;
      Length count = 0;
      find_matching_statistics(*reference.index, query, options_,
                               counting(count, [&](auto statistics) {
                                 io::write_match_statistics(query, statistics, out);
                               }));
      return io::counted(count, "position");
    }
    const auto longest = find_longest_common_substring(*reference.index, query, options_);
    if (!longest) return "no common substring";
    io::write_paf(reference.text(), query, {&*longest, 1}, out);
    return "the longest common substring has " + io::counted(longest->length, "letter");
  }

  MatchStatisticOptions options_;
  bool longest_ = false;
};

}  // namespace

std::unique_ptr<Command> make_matchstats_command() { return std::make_unique<MatchstatsCommand>(); }

}  // namespace sapwood::cli
