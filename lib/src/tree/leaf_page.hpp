// The format of a leaf page, which stores rows.
//
// A row's *marks* are its branching symbol, its BWT symbol, and whether the suffix before it ends
// at their fork. Rows are stored by column, so that a search or a scan can test many LCPs with one
// vector.
#pragma once

#include <span>

#include "sapwood/tree/layout.hpp"
#include "sort/row.hpp"

namespace sapwood {

/// A view of consecutive rows in one page, column by column: a byte of LCP, a byte of marks, for
/// alphabets of bytes two letters, the position, and last the LCPs that need more than a byte.
class LeafPage {
 public:
  /// Stands for itself and for every longer LCP.
  static constexpr Byte long_lcp = 255;

  LeafPage() = default;
  /// Throws DamagedIndex if `count` rows cannot fit.
  LeafPage(const TreeLayout& layout, const Byte* page, std::size_t count)
      : layout_(&layout), page_(page), count_(count) {
    expect_intact(count <= layout.page_size && count * row_size(layout) <= layout.page_size,
                  "a page claims more rows than it can hold");
  }

  static Byte short_lcp(Length lcp) { return static_cast<Byte>(std::min<Length>(lcp, long_lcp)); }

  /// The rows that fit if none has a long LCP.
  static std::size_t most_rows(const TreeLayout& layout) {
    return layout.page_size / row_size(layout);
  }
  static std::size_t rows_that_fit(const TreeLayout& layout, std::span<const Row> rows);
  /// Fills `page` with as many of `rows` as fit, and returns their number.
  static std::size_t write(const TreeLayout& layout, std::span<const Row> rows, Byte* page);

  /// Decodes rows.size() rows from the `first` on. O(first + rows).
  void read(std::size_t first, std::span<Row> rows) const;

  const Byte* lcps() const { return page_; }
  /// A column whose bytes, masked by branch_mask(), equal branch_byte() of each row's branch.
  const Byte* branches() const { return page_ + (is_dna(*layout_) ? 1 : 2) * count_; }
  static Byte branch_mask(const TreeLayout& layout) { return is_dna(layout) ? 7 : 255; }
  static Byte branch_byte(const TreeLayout& layout, Code code) {
    return is_dna(layout) ? static_cast<Byte>(symbol_of(code)) : code;
  }

  const Byte* position_bytes(std::size_t row) const {
    return page_ + byte_columns(*layout_) * count_ + row * layout_->position_width;
  }
  Position position(std::size_t row) const {
    return Position(load_number(position_bytes(row), layout_->position_width));
  }

 private:
  static bool is_dna(const TreeLayout& layout) { return layout.alphabet == Alphabet::dna; }
  static std::size_t byte_columns(const TreeLayout& layout) { return is_dna(layout) ? 2 : 4; }
  static std::size_t row_size(const TreeLayout& layout) {
    return byte_columns(layout) + layout.position_width;
  }

  const TreeLayout* layout_ = nullptr;
  const Byte* page_ = nullptr;
  std::size_t count_ = 0;
};

}  // namespace sapwood
