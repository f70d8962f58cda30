// The suffix sorter, which streams the suffix array and the LCP array without holding them whole.
#pragma once

#include <span>
#include <vector>

#include "job/progress.hpp"
#include "sapwood/base/budget.hpp"
#include "sort/buckets.hpp"
#include "sort/group_sorter.hpp"
#include "sort/sort_plan.hpp"

namespace sapwood {

/// Sorts the suffixes of a text and finds their LCPs, in parallel and in expected O(n log n) time
/// on any input, with as many scans of the text as the budget demands.
///
/// The suffix order is cut into *ranges* of whole buckets, which are sorted independently. A *pass*
/// is one scan of the text, which lists the suffixes of as many ranges as fit in memory. Where the
/// cuts fall depends on the text and on range_rows, but not on the number of threads, passes or
/// shards.
class SuffixSorter {
 public:
  /// Throws TooLittleMemory unless there is also room for the `kept_bytes` of the caller.
  SuffixSorter(const Letters& letters, const SortOptions& options, std::uint64_t kept_bytes = 0);

  /// Calls produce(rows, state) for all ranges in parallel, and then consume(state) for one range
  /// at a time, in suffix order. The rows last until consume() returns.
  template <class State, class Produce, class Consume>
  void run(const Produce& produce, const Consume& consume) {
    struct Work {
      GroupSorter sorter;
      Buffer<Row> rows;
      State state;
    };
    std::vector<CacheAligned<Work>> works(std::min(plan_.slots, cuts_.size() - 1));
    Stage stage("sorting", first_row_of(cuts_.size() - 1) - first_row_of(0), "suffixes",
                Stage::Pace::told);
    for (std::size_t first = 0, end = 0; first + 1 < cuts_.size(); first = end) {
      end = list_pass(first);
      parallel_in_order(
          end - first, works,
          [&](std::size_t range, Work& work) {
            sort_range(first, first + range, work.sorter, work.rows);
            produce(std::span<const Row>(work.rows.span()), work.state);
          },
          [&](std::size_t range, Work& work) {
            consume(work.state);
            stage.advance(first_row_of(first + range + 1) - first_row_of(first + range));
          });
    }
  }

 private:
  Length first_row_of(std::size_t range) const { return buckets_.start(cuts_[range]); }
  void cut_into_ranges(const SortOptions& options);
  std::size_t list_pass(std::size_t first_range);
  void list(std::size_t first_bucket, std::size_t end_bucket);
  std::span<const ListedSuffix> listed(std::size_t first_bucket, std::size_t bucket) const;
  void sort_range(std::size_t first_range, std::size_t range, GroupSorter& sorter,
                  Buffer<Row>& rows) const;

  Length least_repeat_;
  SortPlan plan_;
  MemoryClaim claim_;
  Lce lce_;
  Buckets buckets_;
  // The bucket at which each range begins, and that at which the last ends.
  std::vector<std::size_t> cuts_;

  // The suffixes of the present pass. previous_ has an entry for each of its buckets and for the
  // next one: the suffix just before that bucket in suffix order, or another that gives its first
  // row the same fork.
  Buffer<ListedSuffix> suffixes_;
  std::vector<Position> previous_ = {empty_suffix};
};

}  // namespace sapwood
