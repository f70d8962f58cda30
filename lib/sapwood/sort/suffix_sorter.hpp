#pragma once

#include <span>
#include <vector>

#include "sapwood/base/progress.hpp"
#include "sapwood/sort/bucket_splitter.hpp"
#include "sapwood/sort/buckets.hpp"
#include "sapwood/sort/group_sorter.hpp"

namespace sapwood {

/// The defaults suit any input. Tests shrink them to reach every path with little text.
struct SortOptions {
  static constexpr Length usual_passes = 10;

  /// Rows that are handed over at a time, about. Buckets are half as large on average, and are
  /// split when they are 8 times as large.
  Length range_rows = Length{1} << 16;
  /// Suffixes listed per scan of the text, at 16 bytes each. 0 takes a tenth of them, or more if
  /// the threads need it: a scan costs less than touching new memory does.
  Length pass_rows = 0;
  ExtensionOptions extension;
};

/// Sorts the suffixes of a text and finds their LCPs, in parallel and in expected O(n log n) time
/// on any input.
///
/// The suffix order is cut into ranges, which are sorted independently. Where the cuts fall depends
/// on the text and on range_rows, but not on the number of threads or passes.
class SuffixSorter {
 public:
  SuffixSorter(const Letters& letters, const SortOptions& options);

  /// Calls produce(rows, state) for all ranges in parallel, and then consume(state) for one range
  /// at a time, in suffix order. The rows last until consume() returns.
  template <class State, class Produce, class Consume>
  void run(const Produce& produce, const Consume& consume) {
    struct Work {
      GroupSorter sorter;
      Buffer<Row> rows;
      State state;
    };
    std::vector<CacheAligned<Work>> works;
    Stage stage("sorting", buckets_.start(buckets_.count()), "suffixes", Stage::Pace::told);
    while (list_next_pass()) {
      parallel_in_order(
          range_ends_.size(), works,
          [&](std::size_t range, Work& work) {
            sort_range(range, work.sorter, work.rows);
            produce(std::span<const Row>(work.rows.span()), work.state);
          },
          [&](std::size_t, Work& work) {
            consume(work.state);
            stage.advance(work.rows.size());
          });
    }
  }

 private:
  bool list_next_pass();
  std::size_t end_of_range(std::size_t first_bucket) const;
  void add_bucket(std::span<ListedSuffix> bucket);
  void sort_range(std::size_t range, GroupSorter& sorter, Buffer<Row>& rows) const;

  SortOptions options_;
  Extension extension_;
  Buckets buckets_;
  std::size_t next_bucket_ = 0;
  Position previous_ = empty_suffix;

  // The present pass: its suffixes, their groups, and the group at which each range ends.
  Buffer<ListedSuffix> suffixes_;
  std::vector<SuffixGroup> groups_;
  std::vector<std::size_t> range_ends_;
};

}  // namespace sapwood
