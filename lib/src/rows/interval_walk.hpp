// A bottom-up traversal of the suffix tree that needs only the LCP array.
#pragma once

#include <span>

#include "sapwood/base/buffer.hpp"
#include "sort/row.hpp"

namespace sapwood {

/// A leaf or a finished node, and what is known about the rows below it.
template <class Summary>
struct Branch {
  std::size_t first_row = 0;
  /// What its first row shares with the row before.
  Length lcp = 0;
  Summary summary;
};

/// An LCP interval, that is, an inner node of the suffix tree: all rows that start with one string.
template <class Summary>
struct Interval {
  /// The length of that string.
  Length depth = 0;
  /// Two or more. Each suffix that ends here is one of them.
  std::span<const Branch<Summary>> children;
  std::size_t end_row = 0;

  std::size_t first_row() const { return children.front().first_row; }
  std::size_t row_count() const { return end_row - first_row(); }
  std::size_t end_of(std::size_t child) const {
    return child + 1 < children.size() ? children[child + 1].first_row : end_row;
  }
};

/// The bottom-up walk over LCP intervals (Kasai et al.; Abouelhoda, Kurtz and Ohlebusch). It keeps
/// its stack between calls; use one per thread.
template <class Summary>
class IntervalWalk {
 public:
  /// Visits the nodes below the root, children first and in suffix order. Linear time. The first of
  /// `rows` must have an LCP of 0.
  ///
  /// leaf(row, earlier) gives the Summary of one row. `earlier` are the branches that hold the rows
  /// before it in its subtree, in order; the parent of each is an ancestor of this row.
  /// node(interval) gives that of a node.
  template <class Leaf, class Node>
  void run(std::span<const Row> rows, const Leaf& leaf, const Node& node) {
    std::size_t height = 0;
    for (std::size_t row = 0; row <= rows.size(); ++row) {
      const Length lcp = row < rows.size() ? rows[row].lcp() : 0;
      Branch<Summary>* stack = stack_.data();
      // LCPs never fall from the bottom of the stack to its top, so siblings lie side by side.
      while (height > 1 && stack[height - 1].lcp > lcp) {
        const Length depth = stack[height - 1].lcp;
        std::size_t first = height - 2;
        while (stack[first].lcp == depth) --first;
        stack[first].summary = node(Interval<Summary>{depth, {stack + first, stack + height}, row});
        height = first + 1;
      }
      if (row == rows.size()) break;
      if (lcp == 0) height = 0;
      const Summary summary = leaf(row, std::span(stack, height));
      if (height == stack_.size()) [[unlikely]]
        stack_.resize(height + height / 4 + 64);
      stack_[height++] = {row, lcp, summary};
    }
  }

 private:
  Buffer<Branch<Summary>> stack_{Use::sequential};
};

}  // namespace sapwood
