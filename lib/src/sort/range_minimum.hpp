// Range minimum queries (RMQ), which turn an LCP array into LCE queries.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace sapwood {

/// Range minima in constant time: a sparse table over blocks of 32 values, and a bit mask for each
/// value that answers within its block. Takes at most three times the space of the values, which
/// are unsigned and of 32 or 64 bits.
template <class Value>
class RangeMinimum {
 public:
  RangeMinimum() = default;
  /// O(n) time for the masks, and O(n / 32 * log n) for the table.
  explicit RangeMinimum(std::span<const Value> values);

  /// The least value in [begin, end), which must not be empty.
  Value operator()(std::size_t begin, std::size_t end) const;

 private:
  struct Entry {
    Value value = 0;
    // Bit i is set if value i of this block is less than all after it, up to this one.
    std::uint32_t suffix_minima = 0;
  };

  Value within_block(std::size_t first, std::size_t last) const;

  std::vector<Entry> entries_;
  // levels_[k][b] is the least value in the 2^k blocks from b on.
  std::vector<std::vector<Value>> levels_;
};

}  // namespace sapwood
