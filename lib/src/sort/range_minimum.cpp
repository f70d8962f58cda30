// Building and querying the masks and the sparse table, for values of 32 and 64 bits.

#include "sort/range_minimum.hpp"

#include <algorithm>
#include <bit>

namespace sapwood {
namespace {

constexpr std::size_t values_per_block = 32;

}  // namespace

// `minima` is a monotonic stack of the offsets in the present block, held as the bits of a word.
template <class Value>
RangeMinimum<Value>::RangeMinimum(std::span<const Value> values) : entries_(values.size()) {
  std::vector<Value> level;
  std::uint32_t minima = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::size_t offset = i % values_per_block;
    if (offset == 0) minima = 0;
    while (minima != 0 && values[i - offset + std::bit_width(minima) - 1] >= values[i]) {
      minima ^= std::bit_floor(minima);
    }
    minima |= 1U << offset;
    entries_[i] = {values[i], minima};
    if (offset + 1 == values_per_block) level.push_back(within_block(i - offset, i));
  }
  for (std::size_t width = 1; !level.empty(); width *= 2) {
    levels_.push_back(level);
    level.resize(level.size() - std::min(width, level.size()));
    for (std::size_t i = 0; i < level.size(); ++i) {
      level[i] = std::min(level[i], levels_.back()[i + width]);
    }
  }
}

// The least value in [first, last] is the first suffix minimum of `last` from `first` on.
template <class Value>
Value RangeMinimum<Value>::within_block(std::size_t first, std::size_t last) const {
  const std::uint32_t minima = entries_[last].suffix_minima >> first % values_per_block;
  return entries_[first + static_cast<std::size_t>(std::countr_zero(minima))].value;
}

template <class Value>
Value RangeMinimum<Value>::operator()(std::size_t begin, std::size_t end) const {
  const std::size_t first = begin / values_per_block + 1;
  const std::size_t last = (end - 1) / values_per_block;
  if (first > last) return within_block(begin, end - 1);
  const Value at_ends = std::min(within_block(begin, first * values_per_block - 1),
                                 within_block(last * values_per_block, end - 1));
  if (first == last) return at_ends;
  const std::size_t level = std::bit_width(last - first) - 1;
  return std::min(
      {at_ends, levels_[level][first], levels_[level][last - (std::size_t{1} << level)]});
}

template class RangeMinimum<std::uint32_t>;
template class RangeMinimum<std::uint64_t>;

}  // namespace sapwood
