// Finding how many rows fit in a leaf page, and encoding them.
//
// Each column has a loop of its own, with no branch on the rows, since long and short LCPs can
// alternate at random.

#include <algorithm>
#include <array>
#include <utility>

#include "rows/leaf_page.hpp"

namespace sapwood {
namespace {

using kernels::RowTotals;

unsigned bits_in(std::uint64_t value) { return static_cast<unsigned>(std::bit_width(value)); }

// Packs groups of eight numbers, which are the low `Width` bits of every `Stride`th word. A group
// fills whole bytes, so all its shifts are constants. Up to seven zero bytes are stored past it.
template <unsigned Width, std::size_t Stride>
void pack_groups(const Byte* words, std::size_t groups, Byte* to) {
  for (; groups > 0; --groups, words += 64 * Stride, to += Width) {
    std::uint64_t packed = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < 8; ++i) {
      const std::uint64_t value =
          load<std::uint64_t>(words + 8 * Stride * i) & ((std::uint64_t{1} << Width) - 1);
      const std::size_t shift = i * Width % 64;
      packed |= value << shift;
      if (shift + Width < 64) continue;
      store(to + i * Width / 64 * 8, packed);
      packed = value >> 1 >> (63 - shift);
    }
    if (Width % 8 != 0) store(to + std::size_t{Width / 8} * 8, packed);
  }
}

// Packs the low `width` bits of each value's first word, and returns the end of them. Up to seven
// zero bytes are stored past that.
template <class Value>
Byte* pack_numbers(std::span<const Value> values, unsigned width, Byte* to) {
  static constexpr auto packers = []<unsigned... Width>(std::integer_sequence<unsigned, Width...>) {
    return std::array{&pack_groups<Width, sizeof(Value) / 8>...};
  }
  (std::make_integer_sequence<unsigned, position_bits + 1>());
  const auto pack = packers.at(width);
  const std::size_t groups = values.size() / 8;
  pack(bytes_of(values).data(), groups, to);
  std::array<Value, 8> rest{};
  std::array<Byte, position_bits + 8> packed{};
  std::ranges::copy(values.subspan(8 * groups), rest.begin());
  pack(bytes_of<Value>(rest).data(), 1, packed.data());
  return std::copy_n(packed.data(), divide_up(values.size() % 8 * width, 8), to + groups * width);
}

// Lists the high parts a batch at a time, and packs the whole groups of each batch.
Byte* pack_high_parts(std::span<const Row> rows, const Byte* marks, unsigned width, Byte* to) {
  constexpr std::size_t step = 32;
  constexpr std::size_t batch = 512;
  std::array<std::uint64_t, batch + step> parts;
  std::size_t count = 0;
  const auto list = [&](const Row& row) {
    parts[count] = row.lcp() >> 8;
    count += parts[count] != 0 ? 1U : 0U;
  };
  std::size_t done = 0;
  for (; done + step <= rows.size(); done += step) {
    std::uint64_t any = 0;
    for (std::size_t i = 0; i < step; i += 8) any |= load<std::uint64_t>(marks + done + i);
    if ((any & 0x8080808080808080) == 0) continue;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < step; ++i) list(rows[done + i]);
    if (count < batch) continue;
    to = pack_numbers<std::uint64_t>({parts.data(), batch}, width, to);
    count -= batch;
    std::copy_n(&parts[batch], count, parts.begin());
  }
  for (const Row& row : rows.subspan(done)) list(row);
  return pack_numbers<std::uint64_t>({parts.data(), count}, width, to);
}

// Turns the first two columns into those of version 1, and writes its last two at `positions`.
Byte* finish_version_1(std::span<const Row> rows, unsigned size, Byte* page, Byte* positions) {
  Byte* end = positions + rows.size() * size;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    store_number(positions + i * size, size, rows[i].position().value);
    if (rows[i].lcp() < LeafPage::long_lcp) continue;
    page[i] = LeafPage::long_lcp;
    page[rows.size() + i] &= kernels::high_part_mark - 1;
    store_number(end, size, rows[i].lcp());
    end += size;
  }
  return end;
}

Byte letter_byte(Symbol symbol) { return symbol == no_letter ? 0 : code_of(symbol); }

}  // namespace

// The rows of a page, and the bits of each entry in its last two columns.
struct LeafPage::Plan {
  std::size_t count = 0;
  unsigned position_width = 0;
  unsigned lcp_width = 0;
};

std::size_t LeafPage::most_rows(const TreeLayout& layout) { return usual_rows(layout, 0); }

std::size_t LeafPage::usual_rows(const TreeLayout& layout, Length positions) {
  const unsigned width = has_foot(layout) ? bits_in(positions) : 8 * layout.position_width;
  return 8 * room(layout) / (8 * byte_columns(layout) + width);
}

// The positions are at least 1 and all differ, so all but 2^b - 1 of them have more than b bits.
std::uint64_t LeafPage::least_bytes(const TreeLayout& layout, Length rows) {
  if (!has_foot(layout)) return rows / most_rows(layout) * layout.page_size;
  std::uint64_t bits = 8 * byte_columns(layout) * rows;
  for (Length narrow = 0; narrow < rows; narrow = 2 * narrow + 1) bits += rows - narrow;
  return bits / 8 / room(layout) * layout.page_size;
}

// More rows never take less room. So rows are taken in steps, which shrink once one is too long.
LeafPage::Plan LeafPage::plan(const TreeLayout& layout, std::span<const Row> rows) {
  const auto plan_of = [&](const RowTotals& totals) -> Plan {
    if (!has_foot(layout))
      return {totals.count, 8 * layout.position_width, 8 * layout.position_width};
    return {totals.count, bits_in(totals.positions), bits_in(totals.lcps >> 8)};
  };
  const auto fits = [&](const RowTotals& totals) {
    const auto [count, position_width, lcp_width] = plan_of(totals);
    return count * byte_columns(layout) + divide_up(count * position_width, 8) +
               divide_up(totals.long_lcps * lcp_width, 8) <=
           room(layout);
  };
  const Length most_short = has_foot(layout) ? 255 : long_lcp - 1;
  RowTotals taken;
  const auto take = [&](std::size_t count) {
    RowTotals more = taken;
    kernels::add_to_totals(rows.subspan(taken.count, count), most_short, more);
    if (!fits(more)) return false;
    taken = more;
    return true;
  };
  // Nearly every page takes this first step.
  take(std::min(rows.size(), usual_rows(layout, position_mask)));
  for (const std::size_t step : {64U, 16U, 4U, 1U}) {
    while (taken.count + step <= rows.size() && take(step)) continue;
  }
  return plan_of(taken);
}

std::size_t LeafPage::rows_that_fit(const TreeLayout& layout, std::span<const Row> rows) {
  return plan(layout, rows).count;
}

std::size_t LeafPage::write(const TreeLayout& layout, std::span<const Row> rows, Byte* page) {
  const auto [count, position_width, lcp_width] = plan(layout, rows);
  rows = rows.first(count);
  kernels::split_lcps_and_marks(rows, is_dna(layout) ? kernels::symbol_mask : 1, page);
  if (!is_dna(layout)) {
    for (std::size_t i = 0; i < count; ++i) {
      page[2 * count + i] = letter_byte(rows[i].fork.branch());
      page[3 * count + i] = letter_byte(rows[i].suffix.bwt_symbol());
    }
  }
  Byte* end = page + byte_columns(layout) * count;
  if (!has_foot(layout)) {
    std::fill(finish_version_1(rows, layout.position_width, page, end), page + layout.page_size, 0);
    return count;
  }
  end = pack_numbers(rows, position_width, end);
  if (lcp_width != 0) end = pack_high_parts(rows, page + count, lcp_width, end);
  std::fill(end, page + layout.page_size, 0);
  page[room(layout)] = static_cast<Byte>(position_width);
  page[room(layout) + 1] = static_cast<Byte>(lcp_width);
  return count;
}

}  // namespace sapwood
