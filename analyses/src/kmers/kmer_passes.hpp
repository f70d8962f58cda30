// Deals the k-mers of a text into buckets by their prefixes, a range of prefixes in each pass.
#pragma once

#include <functional>
#include <vector>

#include "kmers/kmer_sorter.hpp"
#include "sapwood/analyses/kmers.hpp"
#include "sort/radix_partition.hpp"

namespace sapwood {
class Stage;
}

namespace sapwood::detail {

/// Longer k-mers are read off an index, whose cost does not grow with k.
inline constexpr Length longest_sorted_kmer = 256;

/// Gives all k-mers of a text in sorted order, while it holds a share of them. It counts them by
/// prefix once, and then scans the letters again for each pass.
class KmerPasses {
 public:
  /// The buckets of one pass, divided among tasks. Different tasks may run at the same time.
  class Pass {
   public:
    std::size_t tasks() const { return task_starts_.size() - 1; }
    std::span<KmerItem> items(std::size_t task) const {
      return buckets(task_starts_[task], task_starts_[task + 1]);
    }
    /// Calls KmerSorter::sort() on each bucket of a task. That can be done only once.
    template <class Visit>
    void sort(std::size_t task, const Visit& visit) const {
      const KmerSorter sorter = passes_.sorter_;
      for (std::size_t bucket = task_starts_[task]; bucket < task_starts_[task + 1]; ++bucket)
        sorter.sort(buckets(bucket, bucket + 1), visit);
      count_as_done(task);
    }

   private:
    friend KmerPasses;
    Pass(const KmerPasses& passes, std::size_t first, std::size_t end, std::span<KmerItem> items,
         Stage& stage);
    std::span<KmerItem> buckets(std::size_t first, std::size_t end) const;
    void count_as_done(std::size_t task) const;

    const KmerPasses& passes_;
    std::span<KmerItem> items_;
    Stage& stage_;
    // The first bucket of each task, and then the end of the last.
    std::vector<std::size_t> task_starts_;
  };

  /// See KmerReader for `canonical`, and KmerSorter for `keeps_occurrences`.
  KmerPasses(const Text& text, const KmerOptions& options, bool canonical, bool keeps_occurrences);

  const KmerSorter& sorter() const { return sorter_; }

  /// Calls visit(pass) for each pass in order. Throws TooLittleMemory.
  void run(const std::function<void(const Pass&)>& visit) &&;

 private:
  std::size_t bucket_count() const { return std::size_t{1} << sorter_.prefix_bits(); }
  Stretch positions_of(std::size_t scan) const;
  void count(std::size_t scan);
  Length items_per_pass() const;
  void deal(std::size_t scan, std::size_t first, std::size_t end, std::span<KmerItem> items);

  WorkTuning tuning_;
  KmerReader reader_;
  KmerSorter sorter_;
  // The parts of the text that are scanned side by side.
  std::size_t scans_;
  RadixPartition partition_;
  // How many k-mers come before each bucket, and then the number of all.
  std::vector<Length> starts_;
};

}  // namespace sapwood::detail
