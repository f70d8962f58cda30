#include <fmt/format.h>

#include "analysis_command.hpp"
#include "sapwood/analyses/de_bruijn.hpp"
#include "sapwood/analyses/word_graphs.hpp"
#include "sapwood/io/dot_writer.hpp"
#include "sapwood/io/gfa_writer.hpp"
#include "sapwood/store/index_builder.hpp"

namespace sapwood::cli {
namespace {

// Beyond these, Graphviz takes minutes and nobody can read the result. A DAWG has a column for
// each letter, and edges that cross most of them.
constexpr Length most_drawn_letters = 1000;
constexpr Length most_dawg_letters = 100;

class GraphCommand final : public AnalysisCommand {
 public:
  Description describe() const override {
    return {"graph", "Build a de Bruijn graph, or draw a suffix tree, DAWG or CDAWG",
            "sapwood graph genome.fa --kind debruijn -k 31 -o graph.gfa\n"
            "  sapwood graph short.fa --kind tree --strand forward | dot -Tsvg > tree.svg"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Graph");
    arguments.choice("--kind", kind_, {"tree", "dawg", "cdawg", "debruijn"},
                     fmt::format("debruijn: compacted, of any size\n"
                                 "the others: drawings, of up to {} letters (dawg: {})",
                                 io::with_commas(most_drawn_letters), most_dawg_letters));
    arguments.number("-k,--kmer-length", kmer_length_, "For debruijn: the letters of a node");
    arguments.number("--rank-base", rank_base_,
                     "For tree: the C of its partitions; an index has 128");
    strand_.declare(arguments);
  }

  bool is_drawing() const { return kind_ != "debruijn"; }
  Formats formats() const override { return {{"dot", "gfa"}, "debruijn is gfa, the others dot"}; }
  std::string default_format() const override { return is_drawing() ? "dot" : "gfa"; }

  void check_options() override {
    if (format() != default_format()) {
      throw UsageError("--kind " + kind_ + " is written as " + default_format());
    }
    if (is_drawing() && kmer_length_ != 0) throw UsageError("-k is for --kind debruijn");
    if (!is_drawing() && kmer_length_ < 2) throw UsageError("give -k, of 2 or more, as in -k 31");
    if (rank_base_ < 2) throw UsageError("--rank-base must be at least 2");
  }

  std::string analyse(const Source& source, const Console& console, io::Output& out) override {
    return is_drawing() ? draw(source, console, out) : write_de_bruijn(source, out);
  }

  std::string draw(const Source& source, const Console& console, io::Output& out) const {
    const Text text = source.text(strand_);
    const bool both = text.strands == Strands::both;
    const Length limit = kind_ == "dawg" ? most_dawg_letters : most_drawn_letters;
    if (text.letter_count * text.strand_count() > limit) {
      throw Error(fmt::format(
          "{}: too large to draw: {}{}, and the limit is {}; 'sapwood extract' gives a part",
          paths().front(), io::counted(text.letter_count * text.strand_count(), "letter"),
          both ? " on both strands" : "", io::with_commas(limit)));
    }
    if (both && strand_.choice.empty()) {
      console.note("drawing both strands; --strand forward draws the letters as they are given");
    }
    const Index index = build_index(text);
    const WordGraph graph = kind_ == "tree"   ? draw_suffix_tree(index, rank_base_)
                            : kind_ == "dawg" ? draw_dawg(index)
                                              : draw_cdawg(index);
    if (kind_ == "tree") {
      io::write_tree_dot(text, graph, rank_base_, out);
    } else {
      io::write_automaton_dot(graph, kind_ == "dawg" ? "DAWG" : "CDAWG", out);
    }
    return io::counted(graph.nodes.size(), "node") + " and " +
           io::counted(graph.edges.size(), "edge");
  }

  std::string write_de_bruijn(const Source& source, io::Output& out) const {
    const Index index = source.index(strand_);
    if (index.text().alphabet() == Alphabet::text) {
      throw UsageError("GFA can hold only DNA and protein, and this is text");
    }
    Length unitig_count = 0;
    Length link_count = 0;
    out << io::gfa_header;
    build_de_bruijn_graph(
        index, {kmer_length_, strand_.forward_only()},
        counting(unitig_count, [&](auto unitigs) { io::write_segments(unitigs, out); }),
        counting(link_count, [&](auto links) { io::write_links(links, kmer_length_ - 1, out); }));
    return io::counted(unitig_count, "unitig") + " and " + io::counted(link_count, "link");
  }

  std::string kind_ = "tree";
  Length kmer_length_ = 0;
  Length rank_base_ = 3;
  StrandOption strand_;
};

}  // namespace

std::unique_ptr<Command> make_graph_command() { return std::make_unique<GraphCommand>(); }

}  // namespace sapwood::cli
