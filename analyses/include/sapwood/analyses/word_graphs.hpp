// The suffix tree, the DAWG and the CDAWG of all strands that an index holds, as graphs to be
// drawn.
//
// They are meant for little text: edges own their letters, so time and memory are quadratic.
#pragma once

#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// The tree of a TreeView, parents first, with suffix links and with the partitions that it would
/// have for C = `rank_base`, at least 2, if it were never adapted.
WordGraph draw_suffix_tree(const Index& index, Length rank_base);

/// The directed acyclic word graph (Blumer et al.): a node for each set of strings that end at the
/// same places, and an edge for each letter that follows them.
WordGraph draw_dawg(const Index& index);

/// The compact DAWG, which has only those nodes at which paths fork or a suffix ends.
WordGraph draw_cdawg(const Index& index);

}  // namespace sapwood
