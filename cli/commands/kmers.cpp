// The options of `kmers` and `graph`.

#include <fmt/format.h>

#include "base/wording.hpp"
#include "framework/option_groups.hpp"
#include "framework/results_command.hpp"
#include "sapwood/api/kmers.hpp"

namespace sapwood::cli {
namespace {

class KmersCommand final : public ResultsCommand {
 public:
  Description describe() const override {
    return {"kmers", "Count the strings of any one length, or list their places",
            "sapwood kmers genome.sap -k 21 --min-count 10"};
  }

  api::Summary run(const Job& job) override { return api::kmers(source_, options_, to_, job); }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("K-mers");
    arguments.number("-k,--kmer-length", options_.length, "The length of the strings (required)");
    arguments.number("--min-count", options_.min_count, "The fewest places");
    arguments.number("--max-count", options_.max_count, "The most places");
    declare_strand(arguments, source_.strand);
    arguments.flag("--histogram", options_.histogram, "Print how many k-mers have each count");
    arguments.flag("--positions", options_.positions, "Print a line for each place of each k-mer");
  }

  Output output() const override { return {.plot_help = "Draw the histogram"}; }

  api::KmersOptions options_;
};

class GraphCommand final : public ResultsCommand {
 public:
  Description describe() const override {
    return {"graph", "Build a de Bruijn graph, or draw a suffix tree, DAWG or CDAWG",
            "sapwood graph genome.fa --kind debruijn -k 31 -o graph.gfa\n"
            "  sapwood graph short.fa --kind tree --strand forward | dot -Tsvg > tree.svg"};
  }

  api::Summary run(const Job& job) override { return api::graph(source_, options_, to_, job); }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Graph");
    arguments.choice("--kind", options_.kind, api::GraphOptions::kind_names,
                     fmt::format("debruijn: compacted, of any size\n"
                                 "the others: drawings, of up to {} letters (dawg: {})",
                                 with_commas(api::GraphOptions::most_drawn_letters),
                                 api::GraphOptions::most_dawg_letters));
    arguments.number("-k,--kmer-length", options_.kmer_length,
                     "For debruijn: the letters of a node");
    arguments.number("--rank-base", options_.rank_base,
                     "For tree: the C of its partitions; an index has 128");
    declare_strand(arguments, source_.strand);
  }

  Output output() const override {
    return {api::GraphOptions::formats, "debruijn is gfa, the others dot"};
  }

  api::GraphOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_kmers_command() { return std::make_unique<KmersCommand>(); }
std::unique_ptr<Command> make_graph_command() { return std::make_unique<GraphCommand>(); }

}  // namespace sapwood::cli
