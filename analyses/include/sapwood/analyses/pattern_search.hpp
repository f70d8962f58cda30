// The interface that exact search and search with mismatches share.
#pragma once

#include <stdexcept>

#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// A search of one index, for patterns that come a batch at a time.
///
/// Patterns are the records of a text in the index's alphabet, and each strand that this text holds
/// is searched for. An empty pattern occurs nowhere.
class PatternSearch {
 public:
  virtual ~PatternSearch() = default;

  /// In order of pattern, record, start and strand.
  virtual void list(const Text& patterns, const Sink<Hit>& sink) = 0;
  /// In order of pattern, one for each.
  virtual void count(const Text& patterns, const Sink<PatternCount>& sink) = 0;

  /// How many patterns so far had more occurrences than max_hits.
  virtual Length cut_patterns() const = 0;
  /// How many so far could not occur, because of their wildcards.
  virtual Length wild_patterns() const = 0;

 protected:
  static void expect_same_alphabet(const Index& index, const Text& patterns) {
    if (patterns.alphabet() != index.text().alphabet()) {
      throw std::invalid_argument("the patterns and the index have different alphabets");
    }
  }
};

}  // namespace sapwood
