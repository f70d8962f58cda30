// What the search for maximal unique matches (MUMs) knows of a match before it has seen all others.
#pragma once

#include "sapwood/results.hpp"

namespace sapwood {

/// A maximal match that is unique in the reference. It is a MUM unless it is `ruled_out`, or
/// another of its group covers its stretch of the reference.
struct MumCandidate {
  Match match;
  /// Its place in the order of all candidates: where it starts in the query's text, or where its
  /// record ends if the text lacks its strand.
  Position start;
  Stretch reference;
  /// The candidates of a group come together.
  std::uint64_t group = 0;
  bool ruled_out = false;
};

}  // namespace sapwood
