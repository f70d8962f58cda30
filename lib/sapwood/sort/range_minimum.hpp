#pragma once

#include <cstdint>
#include <vector>

namespace sapwood {

/// Range minima in constant time: a sparse table over blocks of 32 values, and a scan of the blocks
/// at both ends. Takes at most twice the space of the values.
class RangeMinimum {
 public:
  RangeMinimum() = default;
  explicit RangeMinimum(std::vector<std::uint32_t> values);

  /// The least value in [begin, end), which must not be empty.
  std::uint32_t operator()(std::size_t begin, std::size_t end) const;

 private:
  std::uint32_t scan(std::size_t begin, std::size_t end) const;

  std::vector<std::uint32_t> values_;
  // levels_[k][b] is the least value in the 2^k blocks from b on.
  std::vector<std::vector<std::uint32_t>> levels_;
};

}  // namespace sapwood
