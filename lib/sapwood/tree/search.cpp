#include "sapwood/tree/search.hpp"

#include "sapwood/tree/descent.hpp"

namespace sapwood {

Locus find(const SuffixTree& tree, Pattern pattern) {
  if (tree.rows.size() == 0) return {};
  auto descent = detail::Descent::from_root(tree);
  while (descent.at_record()) detail::step_down(tree, pattern, descent);
  if (descent.kind == EdgeKind::slice) {
    const Leaf leaf = tree.rows.leaf_of(descent.rows.first);
    detail::search_slice(tree.rows, leaf, tree.rows.open(leaf), pattern, descent);
  }
  return detail::conclude(tree, pattern, descent, tree.rows.position(descent.rows.first));
}

}  // namespace sapwood
