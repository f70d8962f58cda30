#include "match_command.hpp"
#include "sapwood/analyses/mums.hpp"

namespace sapwood::cli {
namespace {

class MumsCommand final : public MatchCommand {
 public:
  Description describe() const override {
    return {"mums", "Find the maximal unique matches of two genomes",
            "sapwood mums reference.fa assembly.fa -o mums.paf"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.number("-l,--min-length", options_.min_length, "The shortest match");
    arguments.choice("--unique", unique_, {"mummer", "reference", "strict"},
                     "mummer: as mummer -mum\nreference: in the reference only\nstrict: on both "
                     "strands of both genomes");
  }

  Length find(const Reference& reference, const Text& query, io::MatchWriter& writer,
              const Sink<Match>& sink) const override {
    MumOptions options = options_;
    if (unique_ == "reference") options.uniqueness = Uniqueness::reference;
    if (unique_ == "strict") options.uniqueness = Uniqueness::strict;
    Length candidates = 0;
    if (writer.is_shard()) {
      writer.expect_candidates();
      find_mum_candidates(*reference.index, query, writer.starts(), options,
                          counting(candidates, [&](auto found) { writer.write(found); }));
    } else {
      find_mums(*reference.index, query, options, sink);
    }
    return candidates;
  }

  MumOptions options_;
  std::string unique_ = "mummer";
};

}  // namespace

std::unique_ptr<Command> make_mums_command() { return std::make_unique<MumsCommand>(); }

}  // namespace sapwood::cli
