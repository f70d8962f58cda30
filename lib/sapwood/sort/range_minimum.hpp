#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace sapwood {

/// Range minima in constant time: a sparse table over blocks of 32 values, and a bit mask for each
/// value that answers within its block. Takes at most three times the space of the values.
class RangeMinimum {
 public:
  RangeMinimum() = default;
  explicit RangeMinimum(std::span<const std::uint32_t> values);

  /// The least value in [begin, end), which must not be empty.
  std::uint32_t operator()(std::size_t begin, std::size_t end) const;

 private:
  struct Entry {
    std::uint32_t value = 0;
    // Bit i is set if value i of this block is less than all after it, up to this one.
    std::uint32_t suffix_minima = 0;
  };

  std::uint32_t within_block(std::size_t first, std::size_t last) const;

  std::vector<Entry> entries_;
  // levels_[k][b] is the least value in the 2^k blocks from b on.
  std::vector<std::vector<std::uint32_t>> levels_;
};

}  // namespace sapwood
