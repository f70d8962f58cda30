// Encoding and decoding the rows of a leaf page.

#include "tree/leaf_page.hpp"

#include <algorithm>

namespace sapwood {
namespace {

// For DNA, the marks hold the branching symbol and the BWT symbol in three bits each. For the other
// alphabets those bits only say whether there is a letter, and two more columns hold the letters.
constexpr unsigned bwt_shift = 3;
constexpr unsigned previous_ends_shift = 6;
constexpr unsigned mark_mask = 7;

Byte marks_of(unsigned branch, unsigned bwt_symbol, bool previous_ends) {
  return static_cast<Byte>(branch | bwt_symbol << bwt_shift |
                           static_cast<unsigned>(previous_ends) << previous_ends_shift);
}

Byte letter_byte(Symbol symbol) { return symbol == no_letter ? 0 : code_of(symbol); }

}  // namespace

std::size_t LeafPage::rows_that_fit(const TreeLayout& layout, std::span<const Row> rows) {
  const std::size_t size = row_size(layout);
  std::size_t count = std::min(rows.size(), most_rows(layout));
  std::size_t long_lcps = 0;
  for (const Row row : rows.first(count)) long_lcps += row.lcp() >= long_lcp ? 1U : 0U;
  while (count * size + long_lcps * layout.position_width > layout.page_size) {
    long_lcps -= rows[--count].lcp() >= long_lcp ? 1U : 0U;
  }
  return count;
}

std::size_t LeafPage::write(const TreeLayout& layout, std::span<const Row> rows, Byte* page) {
  const std::size_t count = rows_that_fit(layout, rows);
  const unsigned width = layout.position_width;
  const bool dna = is_dna(layout);
  Byte* marks = page + count;
  Byte* positions = page + byte_columns(layout) * count;
  Byte* long_lcps = positions + count * width;
  for (std::size_t i = 0; i < count; ++i) {
    const Row row = rows[i];
    const Symbol branch = row.fork.branch();
    const Symbol bwt_symbol = row.suffix.bwt_symbol();
    page[i] = short_lcp(row.lcp());
    if (dna) {
      marks[i] = marks_of(branch, bwt_symbol, row.fork.previous_ends());
    } else {
      marks[i] = marks_of(std::min<unsigned>(branch, 1), std::min<unsigned>(bwt_symbol, 1),
                          row.fork.previous_ends());
      marks[count + i] = letter_byte(branch);
      marks[2 * count + i] = letter_byte(bwt_symbol);
    }
    store_number(positions + i * width, width, row.position().value);
    if (row.lcp() >= long_lcp) {
      store_number(long_lcps, width, row.lcp());
      long_lcps += width;
    }
  }
  std::fill(long_lcps, page + layout.page_size, 0);
  return count;
}

void LeafPage::read(std::size_t first, std::span<Row> rows) const {
  const unsigned width = layout_->position_width;
  const Byte* marks = page_ + count_;
  // Counts the long LCPs before `first`. The counter is narrow so that a vector takes many rows at
  // a step, and a page has fewer than 2^16 rows.
  std::uint16_t skipped = 0;
  for (std::size_t i = 0; i < first; ++i) {
    if (page_[i] == long_lcp) ++skipped;
  }
  std::size_t next_long = count_ * row_size(*layout_) + std::size_t{skipped} * width;
  for (std::size_t i = first; i < first + rows.size(); ++i) {
    Length lcp = page_[i];
    if (lcp == long_lcp) {
      expect_intact(next_long + width <= layout_->page_size, "a page's long LCPs overflow it");
      lcp = load_number(page_ + next_long, width);
      next_long += width;
    }
    Symbol branch = marks[i] & mark_mask;
    Symbol bwt_symbol = marks[i] >> bwt_shift & mark_mask;
    if (!is_dna(*layout_)) {
      if (branch != no_letter) branch = symbol_of(marks[count_ + i]);
      if (bwt_symbol != no_letter) bwt_symbol = symbol_of(marks[2 * count_ + i]);
    }
    rows[i - first] = {Suffix(position(i), bwt_symbol),
                       Fork(lcp, branch, (marks[i] >> previous_ends_shift & 1) != 0)};
  }
}

}  // namespace sapwood
