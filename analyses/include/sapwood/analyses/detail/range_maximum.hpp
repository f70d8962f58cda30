// A segment tree for range maximum queries, as chaining needs them. It is no part of the stable
// interface.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace sapwood::detail {

/// A score, and the number of the item that has it.
struct Scored {
  static constexpr std::size_t nothing = ~std::size_t{0};

  /// Low enough to lose against any other, with room to add to it and subtract from it.
  std::int64_t score = std::numeric_limits<std::int64_t>::min() / 2;
  std::size_t item = nothing;
};

/// A row of slots that tells the best score of any range. A change or a query is O(log slots).
class RangeMaximum {
 public:
  /// Starts afresh, with `slots` empty slots.
  void reset(std::size_t slots) {
    slots_ = slots;
    nodes_.assign(2 * slots, {});
  }

  /// Fills an empty slot.
  void insert(std::size_t slot, Scored value) {
    for (std::size_t node = slots_ + slot; node > 0 && nodes_[node].score < value.score;
         node /= 2) {
      nodes_[node] = value;
    }
  }

  void erase(std::size_t slot) {
    const std::size_t item = nodes_[slots_ + slot].item;
    nodes_[slots_ + slot] = {};
    for (std::size_t node = (slots_ + slot) / 2; node > 0 && nodes_[node].item == item; node /= 2) {
      nodes_[node] = better(nodes_[2 * node], nodes_[2 * node + 1]);
    }
  }

  Scored best(std::size_t begin, std::size_t end) const {
    Scored found;
    for (begin += slots_, end += slots_; begin < end; begin /= 2, end /= 2) {
      if (begin % 2 == 1) found = better(found, nodes_[begin++]);
      if (end % 2 == 1) found = better(found, nodes_[--end]);
    }
    return found;
  }

 private:
  static Scored better(Scored left, Scored right) {
    return right.score > left.score ? right : left;
  }

  std::size_t slots_ = 0;
  std::vector<Scored> nodes_;
};

}  // namespace sapwood::detail
