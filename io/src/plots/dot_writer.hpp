// Writes a suffix tree, DAWG or CDAWG in Graphviz's DOT language. A long edge label shows only its
// first and last letters, and its length.
#pragma once

#include "sapwood/results.hpp"
#include "write/output.hpp"

namespace sapwood::io {

/// Leaves are boxes that name their suffix, and suffix links are dashed. Each partition has a
/// colour and a `partition` attribute, and inner nodes show their rank.
void write_tree_dot(const Text& text, const WordGraph& tree, Length rank_base, Output& out);

/// Nodes show the length of their longest string, and have two rings where a suffix ends.
void write_automaton_dot(const WordGraph& automaton, std::string_view title, Output& out);

}  // namespace sapwood::io
