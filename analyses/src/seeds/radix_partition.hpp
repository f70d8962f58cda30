// The counters of a parallel counting sort, by which tables of seeds deal their entries into parts.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace sapwood::detail {

/// Tells tasks where to write their items so that these end up grouped by part. Each task goes over
/// its items twice, first to count and then to place them, and lay_out() is called in between.
///
/// Every task has its own counters, so none needs a lock. The sort is stable: within a part, items
/// are in order of task, and then in the order in which their task placed them.
class RadixPartition {
 public:
  RadixPartition(std::size_t tasks, std::size_t parts) : parts_(parts), counters_(tasks * parts) {}

  /// A task's counter for each part. The task increments it once for each item, in both rounds. In
  /// the second round, its value before the increment is the item's index.
  std::span<std::size_t> counters(std::size_t task) {
    return std::span(counters_).subspan(task * parts_, parts_);
  }

  /// Turns the counts into indexes. Returns where each part starts, and then the number of all
  /// items. O(tasks * parts).
  std::vector<std::size_t> lay_out() {
    std::vector<std::size_t> starts = {0};
    std::size_t total = 0;
    for (std::size_t part = 0; part < parts_; ++part) {
      for (std::size_t i = part; i < counters_.size(); i += parts_) {
        total += std::exchange(counters_[i], total);
      }
      starts.push_back(total);
    }
    return starts;
  }

 private:
  std::size_t parts_;
  std::vector<std::size_t> counters_;
};

}  // namespace sapwood::detail
