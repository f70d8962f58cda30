// The labels, shapes and colours of the nodes and edges in DOT.

#include "plots/dot_writer.hpp"

#include <fmt/format.h>

#include <array>

#include "write/escapes.hpp"

namespace sapwood::io {
namespace {

// Okabe and Ito's colours, which colour-blind readers can tell apart, without the darkest.
constexpr std::array<std::string_view, 6> partition_colours = {"#E69F00", "#56B4E9", "#009E73",
                                                               "#F0E442", "#CC79A7", "#D55E00"};
// Tints of the same, for partitions of rank 0.
constexpr std::string_view tint = "50";

std::string shown(std::string_view letters) {
  constexpr std::size_t at_each_end = 6;
  // $ is the end of a suffix, and a blank could not be seen.
  const auto visible = [](std::string_view part) { return as_ascii(part, "$ "); };
  if (letters.size() <= 3 * at_each_end) return visible(letters);
  return fmt::format("{}...{} ({})", visible(letters.substr(0, at_each_end)),
                     visible(letters.substr(letters.size() - at_each_end)), letters.size());
}

void begin_graph(std::string_view name, std::string_view title, Output& out) {
  out << "digraph " << name << " {\n  graph [rankdir=LR, nodesep=0.15, labelloc=t, "
      << "fontname=\"Helvetica\", label=" << as_dot_string(title) << "];\n"
      << "  node [fontname=\"Helvetica\", fontsize=11, shape=circle, width=0.3, height=0.25, "
      << "margin=\"0.05,0.02\"];\n"
      << "  edge [fontname=\"Courier\", fontsize=12, arrowsize=0.6];\n";
}

void write_edge(const WordGraph::Edge& edge, std::string_view ending, Output& out) {
  out << "  n" << edge.from << " -> n" << edge.to
      << " [label=" << as_dot_string(shown(edge.letters) + std::string(ending)) << "];\n";
}

// A partition's colour differs from its parent's, and from that of the partition before.
std::vector<std::size_t> colour_partitions(const WordGraph& tree) {
  std::vector<std::size_t> colours = {0};
  for (const WordGraph::Edge& edge : tree.edges) {
    if (tree.nodes[edge.to].partition < colours.size()) continue;
    std::size_t colour = (colours.back() + 1) % partition_colours.size();
    if (colour == colours[tree.nodes[edge.from].partition]) ++colour;
    colours.push_back(colour % partition_colours.size());
  }
  return colours;
}

std::string leaf_label(const Text& text, const Place& place) {
  std::string label = std::to_string(place.start);
  if (text.records.size() > 1) label = as_ascii(text.name(place.record)) + ':' + label;
  return place.strand == Strand::forward ? label : label + " (-)";
}

}  // namespace

void write_tree_dot(const Text& text, const WordGraph& tree, Length rank_base, Output& out) {
  begin_graph("suffix_tree",
              fmt::format("Suffix tree. Colours: partitions for C = {}. Circles: rank. "
                          "Boxes: start. Dashed: suffix links.",
                          rank_base),
              out);
  const std::vector<std::size_t> colours = colour_partitions(tree);
  for (std::size_t i = 0; i < tree.nodes.size(); ++i) {
    const WordGraph::Node& node = tree.nodes[i];
    const std::string label =
        node.suffix ? leaf_label(text, *node.suffix) : std::to_string(node.rank);
    out << "  n" << i << " [label=" << as_dot_string(label) << (node.suffix ? ", shape=box" : "")
        << ", partition=" << node.partition << ", style=filled, fillcolor=\""
        << partition_colours[colours[node.partition]] << (node.rank == 0 ? tint : "") << "\"];\n";
  }
  for (const WordGraph::Edge& edge : tree.edges) {
    write_edge(edge, tree.nodes[edge.to].suffix ? "$" : "", out);
  }
  for (std::size_t i = 0; i < tree.nodes.size(); ++i) {
    if (const std::optional<std::size_t> link = tree.nodes[i].suffix_link) {
      out << "  n" << i << " -> n" << *link
          << " [style=dashed, color=\"#0072B2\", constraint=false];\n";
    }
  }
  out << "}\n";
}

void write_automaton_dot(const WordGraph& automaton, std::string_view title, Output& out) {
  begin_graph("automaton",
              std::string(title) + ". Circles: longest string. Two rings: a suffix ends.", out);
  for (std::size_t i = 0; i < automaton.nodes.size(); ++i) {
    const WordGraph::Node& node = automaton.nodes[i];
    out << "  n" << i << " [label=" << node.depth << (node.accepts ? ", shape=doublecircle" : "")
        << "];\n";
  }
  for (const WordGraph::Edge& edge : automaton.edges) write_edge(edge, "", out);
  out << "}\n";
}

}  // namespace sapwood::io
