// The options of `mums`, `mems` and `matchstats`.

#include "sapwood/api/matches.hpp"
#include "framework/option_groups.hpp"
#include "framework/results_command.hpp"

namespace sapwood::cli {
namespace {

class PairCommand : public ResultsCommand {
 protected:
  static constexpr Output match_output{api::MumsOptions::formats, "'mummer' is as mummer -b -c -F",
                                       "Draw a dot plot", true};

  std::string reference_;

 private:
  void declare_sources(Arguments& arguments) final {
    arguments.positional("REFERENCE", reference_, "An index, or one sequence file");
    declare_files(arguments, source_, "QUERY", "Sequence files, or one index");
    arguments.group("Matches");
    declare_strand(arguments, source_.strand);
  }
};

class MumsCommand final : public PairCommand {
 public:
  Description describe() const override {
    return {"mums", "Find the maximal unique matches of two genomes",
            "sapwood mums reference.fa assembly.fa -o mums.paf"};
  }

  api::Summary run(const Job& job) override {
    return api::mums(reference_, source_, options_, to_, job);
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.number("-l,--min-length", options_.min_length, "The shortest match");
    arguments.choice("--unique", options_.uniqueness, std::array{"mummer", "reference", "strict"},
                     "mummer: as mummer -mum\nreference: in the reference only\nstrict: on both "
                     "strands of both genomes");
  }

  Output output() const override { return match_output; }

  api::MumsOptions options_;
};

class MemsCommand final : public PairCommand {
 public:
  Description describe() const override {
    return {"mems", "Find all maximal exact matches of two genomes",
            "sapwood mems reference.fa assembly.fa -l 100 -o mems.paf"};
  }

  api::Summary run(const Job& job) override {
    return api::mems(reference_, source_, options_, to_, job);
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.number("-l,--min-length", options_.min_length, "The shortest match");
    arguments.number("--max-copies", options_.max_copies,
                     "Skip matches with more copies on the reference's forward strand");
  }

  Output output() const override { return match_output; }

  api::MemsOptions options_;
};

class MatchstatsCommand final : public PairCommand {
 public:
  Description describe() const override {
    return {"matchstats", "Measure the longest match at each position of a query",
            "sapwood matchstats reference.fa query.fa --longest"};
  }

  api::Summary run(const Job& job) override {
    return api::matchstats(reference_, source_, options_, to_, job);
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.number("-l,--min-length", options_.min_length,
                     "Leave out positions whose match is shorter", 0);
    arguments.flag("--longest", options_.longest,
                   "Print only the longest common substring, as PAF");
  }

  Output output() const override {
    return {api::MatchstatsOptions::formats, "paf is for --longest"};
  }

  api::MatchstatsOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_mums_command() { return std::make_unique<MumsCommand>(); }
std::unique_ptr<Command> make_mems_command() { return std::make_unique<MemsCommand>(); }
std::unique_ptr<Command> make_matchstats_command() { return std::make_unique<MatchstatsCommand>(); }

}  // namespace sapwood::cli
