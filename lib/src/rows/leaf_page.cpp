// Decoding the rows of a leaf page.

#include "rows/leaf_page.hpp"

#include <algorithm>
#include <array>

namespace sapwood {
namespace {

// The counter is narrow so that a vector takes many bytes at a step, and a page has fewer than
// 2^16 rows.
std::size_t count_at_least(const Byte* bytes, std::size_t count, Byte least) {
  std::uint16_t found = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (bytes[i] >= least) ++found;
  }
  return found;
}

// A bit for each of up to 64 rows, set if it has a high part. One multiplication gathers the top
// bits of eight marks.
std::uint64_t rows_with_high_parts(const Byte* marks, std::size_t count) {
  std::uint64_t rows = 0;
  for (std::size_t i = 0; i < count; i += 8) {
    const std::uint64_t tops = load<std::uint64_t>(marks + i) & 0x8080808080808080;
    rows |= tops * 0x0002040810204081 >> 56 << i;
  }
  return count < 64 ? rows & ((std::uint64_t{1} << count) - 1) : rows;
}

// Flips bits of the position in a Suffix, or of the LCP in a Fork, without taking it apart.
template <class Word>
Word flipped(Word word, std::uint64_t bits) {
  return std::bit_cast<Word>(std::bit_cast<std::uint64_t>(word) ^ bits);
}

// For each byte of marks, a row of DNA with a position and an LCP of 0.
const std::array<Row, 256>& rows_by_marks() {
  static const auto table = [] {
    std::array<Row, 256> rows;
    for (unsigned marks = 0; marks < rows.size(); ++marks) {
      rows[marks] = {
          Suffix(Position(0), marks >> kernels::bwt_shift & kernels::symbol_mask),
          Fork(0, marks & kernels::symbol_mask, (marks >> kernels::previous_ends_shift & 1) != 0)};
    }
    return rows;
  }();
  return table;
}

}  // namespace

void LeafPage::copy_short_lcps(std::size_t first, std::size_t count, Byte* to) const {
  const Byte* lcps = page_ + first;
  if (!has_high_parts()) {
    std::copy_n(lcps, count, to);
    return;
  }
  const Byte* flags = marks() + first;
  for (std::size_t i = 0; i < count; ++i) {
    to[i] = lcps[i] | (flags[i] >= kernels::high_part_mark ? long_lcp : 0);
  }
}

const Byte* LeafPage::short_lcps(Bytes& spare) const {
  if (!has_high_parts()) return page_;
  if (spare.size() < count_) spare.resize(count_);
  copy_short_lcps(0, count_, spare.data());
  return spare.data();
}

// All of each row but what the last column says of its LCP.
template <class PositionOf>
void LeafPage::read_columns(std::size_t first, std::span<Row> rows,
                            const PositionOf& position_of) const {
  const Byte* lcps = page_ + first;
  const Byte* flags = marks() + first;
  const std::array<Row, 256>& blanks = rows_by_marks();
  if (is_dna(*layout_)) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Row& blank = blanks[flags[i]];
      rows[i] = {flipped(blank.suffix, position_of(first + i)), flipped(blank.fork, lcps[i])};
    }
    return;
  }
  const Byte* branch_codes = flags + count_;
  const Byte* bwt_codes = branch_codes + count_;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Row& blank = blanks[flags[i]];
    const Symbol branch = blank.fork.branch() == no_letter ? no_letter : symbol_of(branch_codes[i]);
    const Symbol bwt_symbol =
        blank.suffix.bwt_symbol() == no_letter ? no_letter : symbol_of(bwt_codes[i]);
    rows[i] = {Suffix(Position(position_of(first + i)), bwt_symbol),
               Fork(lcps[i], branch, blank.fork.previous_ends())};
  }
}

void LeafPage::add_high_parts(std::size_t first, std::span<Row> rows) const {
  const unsigned width = foot()[1];
  expect_intact(width <= position_bits - 8, "a page's long LCPs are too wide");
  const Byte* column = positions() + divide_up(count_ * position_width(), 8);
  const auto end = 8 * static_cast<std::size_t>(foot() - column);
  const Byte* flags = marks() + first;
  std::size_t bit = width * count_at_least(marks(), first, kernels::high_part_mark);
  for (std::size_t done = 0; done < rows.size(); done += 64) {
    std::uint64_t left =
        rows_with_high_parts(flags + done, std::min<std::size_t>(rows.size() - done, 64));
    for (Row* block = &rows[done]; left != 0; left &= left - 1, bit += width) {
      expect_intact(bit + width <= end, "a page's long LCPs overflow it");
      const Length high_part = load_bits(column, bit, width);
      // Otherwise the row and its short LCP would disagree.
      expect_intact(high_part != 0, "a page's long LCP is short");
      Fork& fork = block[std::countr_zero(left)].fork;
      fork = flipped(fork, high_part << 8);
    }
  }
}

// The last column of version 1.
void LeafPage::add_long_lcps(std::size_t first, std::span<Row> rows) const {
  const Byte* lcps = page_ + first;
  if (count_at_least(lcps, rows.size(), long_lcp) == 0) return;
  const unsigned width = layout_->position_width;
  std::size_t next =
      count_ * (byte_columns(*layout_) + width) + width * count_at_least(page_, first, long_lcp);
  const Byte* page = page_;
  const std::size_t end = layout_->page_size;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (lcps[i] != long_lcp) continue;
    expect_intact(next + width <= end, "a page's long LCPs overflow it");
    rows[i].fork = flipped(rows[i].fork, load_number(page + next, width) ^ long_lcp);
    next += width;
  }
}

void LeafPage::read(std::size_t first, std::span<Row> rows) const {
  const Byte* column = positions();
  const unsigned width = position_width();
  if (has_foot(*layout_)) {
    read_columns(first, rows, [=](std::size_t i) { return load_bits(column, i * width, width); });
    if (has_high_parts()) add_high_parts(first, rows);
  } else {
    const unsigned size = width / 8;
    read_columns(first, rows, [=](std::size_t i) { return load_number(column + i * size, size); });
    add_long_lcps(first, rows);
  }
}

}  // namespace sapwood
