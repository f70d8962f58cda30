// The format of a leaf page, which stores rows.
//
// A row's *marks* are its branching symbol, its BWT symbol, whether the suffix before it ends at
// their fork, and whether its LCP has a *high part*: bits beyond the lowest eight. Rows are stored
// by column, so that a search or a scan can test many LCPs with one vector.
#pragma once

#include <span>

#include "rows/leaf_kernels.hpp"
#include "sapwood/tree/layout.hpp"

namespace sapwood {

/// A view of consecutive rows in one page, column by column: the low byte of the LCP, a byte of
/// marks, for alphabets of bytes two letters, the position, and last the high parts that there are.
/// The last two columns are packed as tightly as their greatest values allow, and the *foot* of the
/// page gives their widths in bits.
///
/// A page of format version 1 has no foot. Its first column holds short_lcp(), and its last one
/// the LCPs that this cuts off. Those and the positions take layout.position_width bytes each.
class LeafPage {
 public:
  /// As a short LCP, stands for itself and for every longer one.
  static constexpr Byte long_lcp = 255;

  LeafPage() = default;
  /// Reads nothing yet. Throws DamagedIndex if `count` rows cannot fit.
  LeafPage(const TreeLayout& layout, const Byte* page, std::size_t count)
      : layout_(&layout), page_(page), count_(count) {
    const std::size_t least = byte_columns(layout) + (has_foot(layout) ? 0 : layout.position_width);
    expect_intact(count <= layout.page_size && count * least <= room(layout),
                  "a page claims more rows than it can hold");
  }

  static Byte short_lcp(Length lcp) { return static_cast<Byte>(std::min<Length>(lcp, long_lcp)); }

  /// No page has more rows. Most have far fewer, since this takes positions to be tiny.
  static std::size_t most_rows(const TreeLayout& layout);
  /// The rows that fit in a text of so many positions, if none has a long LCP. Half as many always
  /// fit.
  static std::size_t usual_rows(const TreeLayout& layout, Length positions);
  /// The pages of so many different suffixes take at least these bytes.
  static std::uint64_t least_bytes(const TreeLayout& layout, Length rows);

  static std::size_t rows_that_fit(const TreeLayout& layout, std::span<const Row> rows);
  /// Fills `page` with as many of `rows` as fit, and returns their number.
  static std::size_t write(const TreeLayout& layout, std::span<const Row> rows, Byte* page);

  /// Decodes rows.size() rows from the `first` on. O(first + rows).
  void read(std::size_t first, std::span<Row> rows) const;

  /// The first column, which holds the short LCPs unless the page has_high_parts().
  const Byte* lcp_bytes() const { return page_; }
  bool has_high_parts() const { return has_foot(*layout_) && foot()[1] != 0; }
  /// Writes the short_lcp() of `count` rows from the `first` on.
  void copy_short_lcps(std::size_t first, std::size_t count, Byte* to) const;
  /// The short_lcp() of every row, either in the page or in `spare`.
  const Byte* short_lcps(Bytes& spare) const;

  /// A column whose bytes, masked by branch_mask(), equal branch_byte() of each row's branch.
  const Byte* branches() const { return page_ + (is_dna(*layout_) ? 1 : 2) * count_; }
  static Byte branch_mask(const TreeLayout& layout) {
    return is_dna(layout) ? kernels::symbol_mask : 255;
  }
  static Byte branch_byte(const TreeLayout& layout, Code code) {
    return is_dna(layout) ? static_cast<Byte>(symbol_of(code)) : code;
  }

  Position position(std::size_t row) const {
    const unsigned width = position_width();
    return Position(has_foot(*layout_) ? load_bits(positions(), row * width, width)
                                       : load_number(positions() + row * width / 8, width / 8));
  }

  /// Every read but that of branches() starts at the foot.
  void prefetch_foot() const {
    if (has_foot(*layout_)) prefetch(foot());
  }
  void prefetch_position(std::size_t row) const {
    prefetch(positions() + row * position_width() / 8);
  }

 private:
  // The foot is a whole word, so that a word can be loaded or stored at any byte of a column.
  static constexpr std::size_t foot_size = 8;

  struct Plan;

  static bool is_dna(const TreeLayout& layout) { return layout.alphabet == Alphabet::dna; }
  static bool has_foot(const TreeLayout& layout) { return layout.version > 1; }
  static std::size_t byte_columns(const TreeLayout& layout) { return is_dna(layout) ? 2 : 4; }
  static std::size_t room(const TreeLayout& layout) {
    return layout.page_size - (has_foot(layout) ? foot_size : 0);
  }

  static std::uint64_t load_bits(const Byte* column, std::size_t bit, unsigned width) {
    return load<std::uint64_t>(column + bit / 8) >> bit % 8 & ((std::uint64_t{1} << width) - 1);
  }

  static Plan plan(const TreeLayout& layout, std::span<const Row> rows);

  template <class PositionOf>
  void read_columns(std::size_t first, std::span<Row> rows, const PositionOf& position_of) const;
  void add_high_parts(std::size_t first, std::span<Row> rows) const;
  void add_long_lcps(std::size_t first, std::span<Row> rows) const;

  const Byte* marks() const { return page_ + count_; }
  const Byte* positions() const { return page_ + byte_columns(*layout_) * count_; }
  const Byte* foot() const { return page_ + layout_->page_size - foot_size; }
  /// In bits.
  unsigned position_width() const {
    if (!has_foot(*layout_)) return 8 * layout_->position_width;
    const unsigned width = foot()[0];
    expect_intact(width <= 8 * layout_->position_width &&
                      count_ * width <= 8 * static_cast<std::size_t>(foot() - positions()),
                  "a page's positions overflow it");
    return width;
  }

  const TreeLayout* layout_ = nullptr;
  const Byte* page_ = nullptr;
  std::size_t count_ = 0;
};

}  // namespace sapwood
