#include "sapwood/sort/range_minimum.hpp"

#include <algorithm>
#include <bit>

#include "sapwood/base/types.hpp"

namespace sapwood {
namespace {

constexpr std::size_t values_per_block = 32;

}  // namespace

RangeMinimum::RangeMinimum(std::vector<std::uint32_t> values) : values_(std::move(values)) {
  std::vector<std::uint32_t> level(values_.size() / values_per_block);
  for (std::size_t block = 0; block < level.size(); ++block) {
    level[block] = scan(block * values_per_block, (block + 1) * values_per_block);
  }
  for (std::size_t width = 1; !level.empty(); width *= 2) {
    levels_.push_back(level);
    level.resize(level.size() - std::min(width, level.size()));
    for (std::size_t i = 0; i < level.size(); ++i) {
      level[i] = std::min(level[i], levels_.back()[i + width]);
    }
  }
}

std::uint32_t RangeMinimum::scan(std::size_t begin, std::size_t end) const {
  std::uint32_t least = ~std::uint32_t{0};
  for (std::size_t i = begin; i < end; ++i) least = std::min(least, values_[i]);
  return least;
}

std::uint32_t RangeMinimum::operator()(std::size_t begin, std::size_t end) const {
  const std::size_t first = divide_up(begin, values_per_block);
  const std::size_t last = end / values_per_block;
  if (first >= last) return scan(begin, end);
  const std::size_t level = std::bit_width(last - first) - 1;
  return std::min({scan(begin, first * values_per_block), scan(last * values_per_block, end),
                   levels_[level][first], levels_[level][last - (std::size_t{1} << level)]});
}

}  // namespace sapwood
