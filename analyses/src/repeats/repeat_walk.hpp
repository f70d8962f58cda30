// The bottom-up walk over LCP intervals that the analyses of maximal repeats share.
#pragma once

#include <functional>
#include <vector>

#include "base/result_stream.hpp"
#include "rows/interval_walk.hpp"
#include "rows/subtree_scan.hpp"
#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood::detail {

/// The leftmost place of a set of rows on each strand, as given by Origin::forward.
struct FirstRows {
  static constexpr Position none{position_mask * 4};

  Position forward = none;
  Position reverse = none;

  static FirstRows of(const Origin& origin) {
    const bool forward = origin.strand == Strand::forward;
    return {forward ? origin.forward : none, forward ? none : origin.forward};
  }
  void add(FirstRows other) {
    forward = std::min(forward, other.forward);
    reverse = std::min(reverse, other.reverse);
  }

  /// Given all rows of a string of `length` letters, the forward position at which its leftmost
  /// copy on the reverse strand starts.
  Position reverse_start(Length length) const { return reverse - (length - 1); }
  /// A string is its own reverse complement exactly if both strands have it at one place.
  bool is_palindrome(Length length) const { return forward == reverse_start(length); }
  Length copies(Length rows, Length length) const {
    return is_palindrome(length) ? rows / 2 : rows;
  }
};

/// What the walk knows about the rows below a node.
struct RepeatSummary {
  FirstRows first;
  /// How many of the rows are followed, below the node, by another row of their document.
  Length repeated_documents = 0;
  /// The BWT symbol that all the rows share. It is no_letter if the node is left-maximal.
  Symbol bwt_symbol = no_letter;
};

using RepeatNode = Interval<RepeatSummary>;

/// What a walk is asked for, and what all its threads share.
struct RepeatQuery {
  RepeatQuery(const Index& index, const RepeatOptions& wanted, bool also_left_extensible = false);

  const Text& text;
  RepeatOptions options;
  /// Takes every right-maximal repeat, and treats a string and its reverse complement as two.
  bool right_maximal;
  /// Counts documents, and leaves out repeats that are in fewer than this. 0 does neither.
  Length min_documents = 0;
  SubtreeScan scan;
};

/// Finds the maximal repeats in one part of a scan. It keeps its memory between parts.
class RepeatWalk {
 public:
  using Visit = std::function<void(const Repeat&, const RepeatNode&)>;

  void load(const RepeatQuery& query, std::size_t part);
  /// Visits the repeats of the loaded part, children first. Linear time; counting documents takes a
  /// binary search among a row's ancestors.
  void run(const Visit& visit);

  const RepeatQuery& query() const { return *query_; }
  std::span<const Row> rows() const { return rows_.span(); }
  const Origin& origin(std::size_t row) const { return origins_[row]; }
  Place place_of(std::size_t row, Length length) const;

  /// Pushes the copies of a repeat that is being visited. O(copies log copies).
  void push_copies(const Repeat& repeat, const RepeatNode& node, ResultStream<RepeatCopy>& stream);

 private:
  void note_document(std::size_t row, std::span<Branch<RepeatSummary>> earlier);
  void report(const RepeatNode& node, const RepeatSummary& summary, const Visit& visit) const;

  const RepeatQuery* query_ = nullptr;
  SubtreeRows rows_;
  Buffer<Origin> origins_{Use::sequential};
  IntervalWalk<RepeatSummary> walk_;
  // Rows are numbered from 1 on through all parts, so last_row_of_document_ never needs clearing.
  Length rows_before_ = 1;
  Buffer<Length> last_row_of_document_;
  Buffer<std::uint64_t> copies_{Use::sequential};
};

/// Calls visit(walk, repeat, node, stream) for each repeat in parallel, and hands what it pushes to
/// `sink` in order. Walk is RepeatWalk, or derives from it.
template <class Walk, class Result, class Visit>
void stream_repeats(const RepeatQuery& query, const Sink<Result>& sink, const Visit& visit) {
  stream_in_order<Walk>(query.scan.parts(), query.options.tuning.most_waiting, sink,
                        [&](std::size_t part, Walk& walk, ResultStream<Result>& stream) {
                          walk.load(query, part);
                          walk.run([&](const Repeat& repeat, const RepeatNode& node) {
                            visit(walk, repeat, node, stream);
                          });
                        });
}

}  // namespace sapwood::detail
