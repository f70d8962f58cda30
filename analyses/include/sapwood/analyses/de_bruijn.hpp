// The compacted de Bruijn graph of a text, as unitigs and links.
#pragma once

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

struct DeBruijnOptions {
  /// k, at least 2.
  Length kmer_length = 0;
  /// Treats an index of both strands as one of the forward strand.
  bool forward_only = false;
  detail::WorkTuning tuning;
};

/// Builds the compacted de Bruijn graph, for any k. Its nodes are the k-mers, and any two that
/// overlap by k - 1 letters are joined. With both strands, a k-mer and its reverse complement are
/// one node, and one that is its own is a unitig by itself.
///
/// Hands over all unitigs, numbered from 0 in the order in which their first k-mers occur, and then
/// each link once. Two parallel passes over the rows, and a sort of the unitigs' ends; memory holds
/// 2 bits a position and about 100 bytes a unitig.
void build_de_bruijn_graph(const Index& index, const DeBruijnOptions& options,
                           const Sink<Unitig>& unitigs, const Sink<UnitigLink>& links);

}  // namespace sapwood
