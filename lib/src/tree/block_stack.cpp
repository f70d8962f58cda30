// Moving the lower entries of the stack into arithmetic progressions, and back.

#include "tree/block_stack.hpp"

#include <algorithm>
#include <bit>
#include <functional>

namespace sapwood {
namespace {

constexpr std::size_t blocks_moved_at_once = 2 * BlockStack::least_at_hand;

template <class Words>
Words difference_of(Words later, const Words& earlier) {
  std::transform(later.begin(), later.end(), earlier.begin(), later.begin(), std::minus());
  return later;
}

}  // namespace

void BlockStack::pack() {
  for (const RowBlock& block : top().first(blocks_moved_at_once)) {
    const auto words = std::bit_cast<Words>(block);
    if (!packed_.empty()) {
      Progression& open = packed_[packed_.size() - 1];
      const Words step = difference_of(words, open.last);
      if (open.count == 1 || step == open.step) {
        open = {words, step, open.count + 1};
        continue;
      }
    }
    packed_.push_back({words, {}, 1});
  }
  top_.erase(top_.begin(), top_.begin() + blocks_moved_at_once);
}

void BlockStack::unpack() {
  top_.insert(top_.begin(), blocks_moved_at_once, RowBlock());
  for (std::size_t i = blocks_moved_at_once; i-- > 0;) {
    Progression& open = packed_[packed_.size() - 1];
    top_[i] = std::bit_cast<RowBlock>(open.last);
    open.last = difference_of(open.last, open.step);
    if (--open.count == 0) packed_.resize(packed_.size() - 1);
  }
}

}  // namespace sapwood
