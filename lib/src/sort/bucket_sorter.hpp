// The direct method of sorting suffixes: into buckets, and each bucket by its letters.
#pragma once

#include <atomic>
#include <vector>

#include "job/progress.hpp"
#include "sapwood/base/budget.hpp"
#include "sort/buckets.hpp"
#include "sort/group_sorter.hpp"
#include "sort/row_sink.hpp"
#include "sort/sort_plan.hpp"

namespace sapwood {

/// Sorts suffixes and finds their LCPs, in parallel and in expected O(n log n) time on any input,
/// with as many scans of the text as the budget demands.
///
/// A *task* sorts a few whole buckets. A *pass* is one scan of the text, which lists the suffixes
/// of as many tasks as fit in memory. They are sorted where they were listed, and a range is handed
/// over by whichever task is the last to finish a part of it.
class BucketSorter {
 public:
  /// Throws TooLittleMemory unless there is also room for the `kept_bytes` of the caller. It pays
  /// no heed to the options' shard and trigger_gap.
  BucketSorter(const Letters& letters, SuffixSet suffixes, const SortOptions& options,
               std::uint64_t kept_bytes);

  Length rows() const { return buckets_.start(buckets_.count()); }
  const Buckets& buckets() const { return buckets_; }

  /// Hands over the `wanted` rows, in ranges of range_rows but for the last. With only_repeats_of,
  /// all rows must be wanted, and the ranges have any size. Advances `stage` by a step a suffix.
  void run(RowRange wanted, const RowSink& sink, Stage& stage);

 private:
  Length first_row_of(std::size_t task) const { return buckets_.start(cuts_[task]); }
  void cut_into_tasks();
  std::size_t list_pass(std::size_t first_task);
  void note_previous_suffixes(std::size_t first_bucket, std::size_t end_bucket);
  std::span<Row> held(Length begin, Length end) {
    return held_.span().subspan(begin - first_held_, end - begin);
  }
  std::span<const Row> sort_task(std::size_t task, std::size_t first_bucket, GroupSorter& sorter);
  void hand_over(std::size_t task, const RowSink& sink, std::size_t slot);

  Length range_rows_;
  Length least_repeat_;
  SortPlan plan_;
  MemoryClaim claim_;
  Lce lce_;
  Buckets buckets_;

  RowRange wanted_;
  // The bucket at which each task begins, and that at which the last ends.
  std::vector<std::size_t> cuts_;
  // The rows of an unfinished range from the pass before, and then the suffixes of this pass.
  Buffer<Row> held_;
  Length first_held_ = 0;
  // How many rows of each range that is held have been sorted.
  std::vector<std::atomic<Length>> sorted_rows_;
  Length first_held_range_ = 0;
  // An entry for each bucket of the pass and for the next one: the suffix just before that bucket
  // in suffix order, or another that gives its first row the same fork.
  std::vector<Position> previous_;
};

}  // namespace sapwood
