// A set of text positions, as a bit vector.
#pragma once

#include <atomic>
#include <bit>

#include "base/bytes.hpp"
#include "sapwood/base/buffer.hpp"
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

  void insert(Position first, Length count) {
    for (const Position end = first + count; first < end;
         first = Position((first.value | 63) + 1)) {
      const Length here = std::min<Length>(end - first, 64);
      std::atomic_ref(bits_[first.value / 64])
          .fetch_or(~std::uint64_t{0} >> (64 - here) % 64 << first.value % 64,
                    std::memory_order_relaxed);
    }
  }

  /// The bits of `at` and of the positions below it in its word of 64, with that of `at` highest.
  /// Others may insert meanwhile.
  std::uint64_t bits_down_from(Position at) {
    return std::atomic_ref(bits_[at.value / 64]).load(std::memory_order_relaxed)
           << (63 - at.value % 64);
  }

  /// How many positions from `at` down are no members, up to `limit`, which is at most at + 1.
  Length gap_down_from(Position at, Length limit) {
    for (Length gap = 0; gap < limit; gap += (at - gap).value % 64 + 1) {
      const std::uint64_t bits = bits_down_from(at - gap);
      if (bits != 0) return std::min(limit, gap + static_cast<unsigned>(std::countl_zero(bits)));
    }
    return limit;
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
