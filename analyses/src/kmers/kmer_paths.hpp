// The pieces of the text from which the unitigs of a de Bruijn graph are joined.
#pragma once

#include "sapwood/analyses/de_bruijn.hpp"

namespace sapwood::detail {

/// K-mers that follow each other in a record's forward strand, each for the first time in the
/// text, with no fork of the de Bruijn graph between them.
struct KmerPath {
  Position start;
  Length kmers = 0;
  /// The occurrences of all its k-mers in the whole text, added up.
  Length occurrences = 0;
  /// Whether its first and its last k - 1 letters are a fork.
  bool starts_at_fork = false;
  bool ends_at_fork = false;
};

/// Returns the paths in input order. Every distinct k-mer lies in exactly one. A unitig is one
/// path, or several where the text breaks off or repeats itself and another place goes on.
std::vector<KmerPath> find_kmer_paths(const Index& index, const DeBruijnOptions& options);

}  // namespace sapwood::detail
