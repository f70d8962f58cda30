// The counters of a parallel counting sort, which deals suffixes or seeds into parts.
#pragma once

#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "sapwood/base/types.hpp"

namespace sapwood {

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
  std::span<Length> counters(std::size_t task) { return {&counters_[task * parts_], parts_}; }
  std::span<const Length> counters(std::size_t task) const {
    return {&counters_[task * parts_], parts_};
  }

  /// Turns the counts into indexes. Returns where each part starts, and then the number of all
  /// items. O(tasks * parts).
  std::vector<Length> lay_out() {
    // Both rounds read the counters in their order in memory, since parts may be many.
    const auto for_each_counter = [&](const auto& visit) {
      for (std::size_t first = 0; first < counters_.size(); first += parts_) {
        for (std::size_t part = 0; part < parts_; ++part) visit(part, counters_[first + part]);
      }
    };
    std::vector<Length> starts(parts_ + 1);
    for_each_counter([&](std::size_t part, Length count) { starts[part + 1] += count; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Length> next = starts;
    for_each_counter(
        [&](std::size_t part, Length& count) { next[part] += std::exchange(count, next[part]); });
    return starts;
  }

 private:
  std::size_t parts_;
  std::vector<Length> counters_;
};

}  // namespace sapwood
