// A search as a blind descent and one comparison with the text.

#include "tree/search.hpp"

#include "tree/descent.hpp"

namespace sapwood {

Locus find(const SuffixTree& tree, Pattern pattern) {
  if (tree.rows.size() == 0) return {};
  const detail::Descent descent = detail::descend(tree, pattern);
  return detail::conclude(tree, pattern, descent, tree.rows.position(descent.rows.first));
}

}  // namespace sapwood
