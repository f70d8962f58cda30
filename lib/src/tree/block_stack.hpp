// The stack of the tree builder, which stays small even where the tree is very deep.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "sapwood/base/buffer.hpp"
#include "sort/row.hpp"

namespace sapwood {

/// A *block*: consecutive rows that the tree builder takes as one, since it need not tell them
/// apart.
struct RowBlock {
  Row first;
  Length count = 0;
};

/// A stack of which only the top is at hand. In a tandem repeat it gets an entry for each period,
/// and these differ by even steps, so the rest is kept as arithmetic progressions.
class BlockStack {
 public:
  /// More than a node has children.
  static constexpr std::size_t least_at_hand = 512;

  /// The last least_at_hand entries or more, or all. Valid until the stack is changed.
  std::span<RowBlock> top() { return top_; }

  void push(const RowBlock& block) {
    if (top_.size() == 4 * least_at_hand) [[unlikely]]
      pack();
    top_.push_back(block);
  }

  /// `count` must be less than top() has.
  void pop(std::size_t count) {
    top_.resize(top_.size() - count);
    if (top_.size() < least_at_hand && !packed_.empty()) [[unlikely]]
      unpack();
  }

 private:
  using Words = std::array<std::uint64_t, sizeof(RowBlock) / sizeof(std::uint64_t)>;
  struct Progression {
    Words last;
    Words step;
    Length count;
  };

  void pack();
  void unpack();

  std::vector<RowBlock> top_;
  Buffer<Progression> packed_{Use::sequential};
};

}  // namespace sapwood
