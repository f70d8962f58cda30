#pragma once

#include <functional>
#include <span>

#include "sapwood/text/text.hpp"

// What analyses hand to writers. Coordinates are 0-based and on the forward strand.

namespace sapwood {

/// Receives results in order, some at a time. Calls never overlap, but may come from any thread.
template <class Result>
using Sink = std::function<void(std::span<const Result>)>;

/// A forward suffix, and how many letters it shares with the one before it in suffix order.
struct SortedSuffix {
  Place place;
  Length lcp = 0;
};

/// An occurrence of a pattern or, on the reverse strand, of its reverse complement.
struct Hit {
  RecordNumber pattern;
  Place place;

  friend auto operator<=>(const Hit&, const Hit&) = default;
};

struct PatternCount {
  RecordNumber pattern;
  Length occurrences = 0;
  Length documents = 0;
};

/// Equal letters in two texts. The reference's are always on its forward strand.
struct Match {
  Place query;
  Place reference;
  Length length = 0;

  friend auto operator<=>(const Match&, const Match&) = default;
};

}  // namespace sapwood
