// The jobs that count k-mers and build graphs.
#pragma once

#include <array>

#include "sapwood/api/request.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood::api {

struct KmersOptions {
  static constexpr std::array formats = {"tsv"};

  /// k, which must be given.
  Length length = 0;
  Length min_count = 1;
  Length max_count = ~Length{0};
  /// Writes how many k-mers have each count.
  bool histogram = false;
  /// Writes a line for each place of each k-mer.
  bool positions = false;
};

/// Does what `sapwood kmers` does. The histogram has a plot.
Summary kmers(const Source& source, const KmersOptions& options, const Destination& to = {},
              const Job& job = Job::current());

struct GraphOptions {
  static constexpr std::array formats = {"dot", "gfa"};
  enum class Kind : std::uint8_t { tree, dawg, cdawg, debruijn };
  /// In the order of Kind.
  static constexpr std::array kind_names = {"tree", "dawg", "cdawg", "debruijn"};
  /// Beyond these, Graphviz takes minutes and nobody can read the drawing. A DAWG has a column for
  /// each letter, and edges that cross most of them.
  static constexpr Length most_drawn_letters = 1000;
  static constexpr Length most_dawg_letters = 100;

  Kind kind = Kind::tree;
  /// For a de Bruijn graph: the letters of a node.
  Length kmer_length = 0;
  /// For a tree: the base of the ranks by which it is partitioned.
  Length rank_base = 3;
};

/// Does what `sapwood graph` does.
Summary graph(const Source& source, const GraphOptions& options = {}, const Destination& to = {},
              const Job& job = Job::current());

}  // namespace sapwood::api
