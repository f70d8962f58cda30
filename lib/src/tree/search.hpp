// Exact search for one pattern.
#pragma once

#include "tree/suffix_tree.hpp"

namespace sapwood {

/// Letters to look for, in the tree's alphabet, with no sentinel among them.
struct Pattern {
  LetterCursor letters;
  Length length = 0;
};

/// The longest prefix of a pattern that occurs in the text.
struct Locus {
  Length length = 0;
  /// One place where it occurs, if its length is not 0.
  Position position;
  /// Whether it occurs nowhere else.
  bool unique = false;
  /// The occurrences of the whole pattern: none unless `length` is the pattern's.
  RowRange rows;
};

/// Reads O(|p| / B + log_B n) pages, however deep the tree and however many the occurrences.
/// Thread-safe. For many patterns, BatchSearch is several times faster.
Locus find(const SuffixTree& tree, Pattern pattern);

}  // namespace sapwood
