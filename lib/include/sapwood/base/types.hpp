// The numbers that all layers share: lengths, positions, rows, records and strands.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

namespace sapwood {

using Byte = std::uint8_t;
using Bytes = std::vector<Byte>;
using ByteSpan = std::span<const Byte>;

/// A number of letters or rows.
using Length = std::uint64_t;

/// A place in a numbered series. The tag keeps places in different series from being mixed up.
template <class Tag>
struct Ordinal {
  std::uint64_t value = 0;

  constexpr Ordinal() = default;
  constexpr explicit Ordinal(std::uint64_t number) : value(number) {}

  constexpr Ordinal& operator+=(Length count) {
    value += count;
    return *this;
  }
  constexpr Ordinal& operator++() { return *this += 1; }

  friend constexpr Ordinal operator+(Ordinal at, Length count) { return Ordinal(at.value + count); }
  friend constexpr Ordinal operator-(Ordinal at, Length count) { return Ordinal(at.value - count); }
  friend constexpr Length operator-(Ordinal to, Ordinal from) { return to.value - from.value; }
  friend constexpr bool operator==(Ordinal, Ordinal) = default;
  friend constexpr std::strong_ordering operator<=>(Ordinal left, Ordinal right) {
    return left.value <=> right.value;
  }
};

/// A letter's place in a text, counted through all its records.
using Position = Ordinal<struct PositionTag>;
/// A suffix's place in suffix order.
using RowNumber = Ordinal<struct RowNumberTag>;
using RecordNumber = Ordinal<struct RecordNumberTag>;
using DocumentNumber = Ordinal<struct DocumentNumberTag>;

/// Positions, lengths and row numbers fit in this many bits.
inline constexpr unsigned position_bits = 48;

/// Consecutive rows in suffix order.
struct RowRange {
  RowNumber first;
  Length count = 0;

  RowNumber end() const { return first + count; }
  friend bool operator==(const RowRange&, const RowRange&) = default;
};

enum class Strand : std::uint8_t { forward, reverse };

/// Which strands a text holds, or an analysis looks at.
enum class Strands : std::uint8_t { forward, both };

constexpr std::uint64_t divide_up(std::uint64_t amount, std::uint64_t unit) {
  return amount / unit + (amount % unit != 0 ? 1 : 0);
}

}  // namespace sapwood
