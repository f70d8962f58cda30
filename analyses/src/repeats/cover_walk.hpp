// Tells supermaximal and near-supermaximal repeats from the other maximal ones.
#pragma once

#include "repeats/repeat_walk.hpp"
#include "sort/lce.hpp"

namespace sapwood::detail {

/// A RepeatWalk that can tell which copies of a repeat lie inside a copy of a longer one.
///
/// A copy does if another occurrence has the same letter before it, or after it. The exception is
/// two arms of one palindrome: they extend to a string that has one place, and so is no repeat.
class CoverWalk : public RepeatWalk {
 public:
  void load(const RepeatQuery& query, std::size_t part);

  /// Counts the node's rows that lie inside no longer maximal repeat. O(children). `lce` is over
  /// the text, and is needed only with both strands.
  Length count_uncovered(const RepeatNode& node, const Lce* lce) const;

 private:
  // The nearest rows before and after a row that have its BWT symbol.
  struct Alike {
    static constexpr std::size_t none = ~std::size_t{0};

    std::size_t before = none;
    std::size_t after = none;
  };

  bool extends_left(std::size_t row, const RepeatNode& node, const Lce* lce) const;
  bool are_arms(std::size_t one, std::size_t other, Length length, const Lce* lce) const;

  Buffer<Alike> alike_{Use::sequential};
};

}  // namespace sapwood::detail
