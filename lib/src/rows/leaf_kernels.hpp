// The vector loops that take rows apart for a leaf page, and the bits of the marks that they make.
#pragma once

#include <span>

#include "sort/row.hpp"

namespace sapwood::kernels {

/// For DNA, the marks hold the branching symbol and the BWT symbol in three bits each. For the
/// other alphabets those bits only say whether there is a letter.
inline constexpr Byte symbol_mask = 7;
inline constexpr unsigned bwt_shift = 3;
inline constexpr unsigned previous_ends_shift = 6;
inline constexpr Byte high_part_mark = 128;

/// What the size of some rows in a page depends on.
struct RowTotals {
  std::size_t count = 0;
  /// The OR of the values, which has as many bits as the greatest.
  std::uint64_t positions = 0;
  std::uint64_t lcps = 0;
  std::size_t long_lcps = 0;
};

/// Adds `rows` to `totals`. An LCP is long if it is greater than `most_short`.
void add_to_totals(std::span<const Row> rows, Length most_short, RowTotals& totals);

/// Writes the low byte of each row's LCP, and then each row's marks, in which no symbol exceeds
/// `most_symbol`.
void split_lcps_and_marks(std::span<const Row> rows, Symbol most_symbol, Byte* columns);

}  // namespace sapwood::kernels
