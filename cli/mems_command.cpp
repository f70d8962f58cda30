#include "match_command.hpp"
#include "sapwood/analyses/mems.hpp"

namespace sapwood::cli {
namespace {

class MemsCommand final : public MatchCommand {
 public:
  Description describe() const override {
    return {"mems", "Find all maximal exact matches of two genomes",
            "sapwood mems reference.fa assembly.fa -l 100 -o mems.paf"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.number("-l,--min-length", options_.min_length, "The shortest match");
    arguments.number("--max-copies", options_.max_copies,
                     "Skip matches with more copies on the reference's forward strand");
  }

  bool needs_index() const override { return is_shard(); }

  Length find(const Reference& reference, const Text& query, io::MatchWriter& writer,
              const Sink<Match>& sink) const override {
    MemOptions options = options_;
    if (writer.is_shard()) options.starts = writer.starts();
    reference.index ? find_mems(*reference.index, query, options, sink)
                    : find_mems(reference.letters, query, options, sink);
    return 0;
  }

  MemOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_mems_command() { return std::make_unique<MemsCommand>(); }

}  // namespace sapwood::cli
