// A de Bruijn graph as GFA, or a drawing of a suffix tree, DAWG or CDAWG as DOT.

#include <fmt/format.h>

#include "plots/dot_writer.hpp"
#include "results/results_run.hpp"
#include "sapwood/analyses/de_bruijn.hpp"
#include "sapwood/analyses/word_graphs.hpp"
#include "sapwood/api/kmers.hpp"
#include "write/gfa_writer.hpp"

namespace sapwood::api {
namespace {

using GraphKind = GraphOptions::Kind;

std::string print_drawing(const GraphOptions& options, ResultsRun& run, io::Output& out) {
  const Text text = run.text(run.strand());
  const bool both = text.strands == Strands::both;
  const Length limit = options.kind == GraphKind::dawg ? GraphOptions::most_dawg_letters
                                                       : GraphOptions::most_drawn_letters;
  if (text.letter_count * text.strand_count() > limit) {
    throw Error(fmt::format(
        "{}: too large to draw: {}{}, and the limit is {}; 'sapwood extract' gives a part",
        run.paths().front(), counted(text.letter_count * text.strand_count(), "letter"),
        both ? " on both strands" : "", with_commas(limit)));
  }
  if (both && run.strand() == StrandChoice::usual) {
    run.job().note("drawing both strands; --strand forward draws the letters as they are given");
  }
  const Index index = build_index(text);
  const WordGraph drawing = options.kind == GraphKind::tree
                                ? draw_suffix_tree(index, options.rank_base)
                            : options.kind == GraphKind::dawg ? draw_dawg(index)
                                                              : draw_cdawg(index);
  if (options.kind == GraphKind::tree) {
    io::write_tree_dot(text, drawing, options.rank_base, out);
  } else {
    io::write_automaton_dot(drawing, options.kind == GraphKind::dawg ? "DAWG" : "CDAWG", out);
  }
  return counted(drawing.nodes.size(), "node") + " and " + counted(drawing.edges.size(), "edge");
}

std::string print_de_bruijn(const GraphOptions& options, ResultsRun& run, io::Output& out) {
  const Index index = run.index(run.strand());
  if (index.text().alphabet() == Alphabet::text) {
    throw UsageError("GFA can hold only DNA and protein, and this is text");
  }
  Length unitig_count = 0;
  Length link_count = 0;
  out << io::gfa_header;
  build_de_bruijn_graph(
      index, {options.kmer_length, run.forward_only()},
      counting(unitig_count, [&](auto unitigs) { io::write_segments(unitigs, out); }),
      counting(link_count,
               [&](auto links) { io::write_links(links, options.kmer_length - 1, out); }));
  return counted(unitig_count, "unitig") + " and " + counted(link_count, "link");
}

}  // namespace

Summary graph(const Source& source, const GraphOptions& options, const Destination& to,
              const Job& job) {
  const bool draws = options.kind != GraphKind::debruijn;
  const char* format = draws ? "dot" : "gfa";
  ResultsRun run(source, to, {GraphOptions::formats, format}, job);
  if (run.format() != format) {
    throw UsageError(
        fmt::format("--kind {} is written as {}",
                    GraphOptions::kind_names.at(static_cast<std::size_t>(options.kind)), format));
  }
  if (draws && options.kmer_length != 0) throw UsageError("-k is for --kind debruijn");
  if (!draws && options.kmer_length < 2) throw UsageError("give -k, of 2 or more, as in -k 31");
  if (options.rank_base < 2) throw UsageError("--rank-base must be at least 2");
  return run.write([&](io::Output& out) {
    return draws ? print_drawing(options, run, out) : print_de_bruijn(options, run, out);
  });
}

}  // namespace sapwood::api
