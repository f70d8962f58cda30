// Colinear chaining of anchors between two sequences.
#pragma once

#include <span>
#include <vector>

#include "sapwood/analyses/detail/range_maximum.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood {

/// Letters of two sequences that stand opposite each other, one for one.
struct Anchor {
  Length query = 0;
  Length reference = 0;
  Length length = 0;

  Length query_end() const { return query + length; }
  Length reference_end() const { return reference + length; }
  std::int64_t diagonal() const { return static_cast<std::int64_t>(reference - query); }

  friend auto operator<=>(const Anchor&, const Anchor&) = default;
};

struct ChainRules {
  /// A series of anchors gains this for each query letter that it covers...
  std::int64_t letter_gain = 64;
  /// ...and pays these for each query letter between two anchors, and each diagonal between them.
  std::int64_t gap_cost = 1;
  std::int64_t shift_cost = 16;

  /// A chain is cut where it passes more query letters, or more diagonals, in one step.
  Length max_gap = ~Length{0};
  Length max_shift = 1000;
  /// Chains that cover fewer letters are left out.
  Length min_letters = 1;
};

/// Colinear anchors: each starts at or after the end of the one before, in both sequences.
struct Chain {
  std::vector<Anchor> anchors;
  Length letters = 0;
};

/// Chains the anchors between one strand of a query and one of a reference. They must be in order
/// of their start in the query, and may overlap. O(n log n), with no limit on how far it looks
/// back. It keeps its memory between calls, so each thread needs its own.
class Chainer {
 public:
  static constexpr std::size_t bytes_per_anchor = 256;

  /// For each anchor, the score of the best series that ends with it, and the anchor before it
  /// there. Valid until the next call.
  std::span<const detail::Scored> link(std::span<const Anchor> anchors, const ChainRules& rules);

  /// The best series, then the best of what is left, and so on, each cut as the rules say. Where a
  /// series overlaps itself, as at a tandem repeat, the later anchors give way.
  std::vector<Chain> chain(std::span<const Anchor> anchors, const ChainRules& rules);

 private:
  // Anchors by diagonal, with their scores as seen from a greater one and from a lesser one.
  struct Sides {
    detail::RangeMaximum below;
    detail::RangeMaximum above;
  };

  void order_by_diagonal(std::span<const Anchor> anchors);

  std::vector<detail::Scored> links_;
  std::vector<detail::Scored> order_;
  std::vector<std::size_t> slots_;
  std::vector<std::size_t> open_;
  Sides ended_;
  Sides running_;
};

}  // namespace sapwood
