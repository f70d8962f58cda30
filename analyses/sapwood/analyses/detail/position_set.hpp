#pragma once

#include <atomic>
#include <bit>

#include "sapwood/base/buffer.hpp"
#include "sapwood/base/bytes.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood::detail {

/// A bit for each position of a text. Threads may insert side by side.
class PositionSet {
 public:
  explicit PositionSet(Length positions) : bits_(positions / 64 + 1) {}

  void prefetch(Position at) const { sapwood::prefetch(&bits_[at.value / 64]); }
  void insert(Position at) {
    std::atomic_ref(bits_[at.value / 64])
        .fetch_or(std::uint64_t{1} << at.value % 64, std::memory_order_relaxed);
  }

  bool contains(Position at) const { return (bits_[at.value / 64] >> at.value % 64 & 1) != 0; }

  /// The first member from `at` on, or a position at or past `end`.
  Position next(Position at, Position end) const {
    for (; at < end; at = Position((at.value | 63) + 1)) {
      const std::uint64_t bits = bits_[at.value / 64] >> at.value % 64;
      if (bits != 0) return at + static_cast<unsigned>(std::countr_zero(bits));
    }
    return at;
  }

 private:
  Buffer<std::uint64_t> bits_;
};

}  // namespace sapwood::detail
