// Access to the stored rows by their numbers.
#pragma once

#include "rows/leaf_page.hpp"
#include "rows/row_directory.hpp"

namespace sapwood {

/// The rows of an index in suffix order: the suffix array, the LCP array, and the leaves of the
/// tree. Thread-safe. Every read may throw DamagedIndex.
class RowTable {
 public:
  RowTable(const TreeLayout& layout, const PageSource& leaves, const PageSource& directory,
           DirectoryRoot root, Length rows);

  const TreeLayout& layout() const { return layout_; }
  Length size() const { return directory_.rows(); }
  std::uint64_t page_count() const { return leaves_.size() / layout_.page_size; }

  Leaf leaf_of(RowNumber row) const { return directory_.find(row); }
  LeafPage open(const Leaf& leaf) const {
    return {layout_, leaves_.page(leaf.page), leaf.rows.count};
  }

  /// Calls visit(page, first, count) for each page's share of `range`, in order.
  template <class Visit>
  void for_each_page(RowRange range, const Visit& visit) const {
    for (RowNumber row = range.first; row < range.end();) {
      const Leaf leaf = leaf_of(row);
      const RowNumber end = std::min(leaf.rows.end(), range.end());
      visit(open(leaf), row - leaf.rows.first, end - row);
      row = end;
    }
  }

  /// Calls visit(position) for each row of `range`, in order. O(log_B n + rows / B) pages.
  template <class Visit>
  void for_each_position(RowRange range, const Visit& visit) const {
    for_each_page(range, [&](const LeafPage& page, std::size_t first, std::size_t count) {
      for (std::size_t i = first; i < first + count; ++i) visit(page.position(i));
    });
  }

  /// Decodes rows.size() rows from `first` on.
  void read(RowNumber first, std::span<Row> rows) const;
  /// The same for many rows of a scan: fetches their pages in bulk, and releases them.
  void read_once(RowNumber first, std::span<Row> rows) const;
  Row row(RowNumber number) const;
  Position position(RowNumber row) const;

  /// Makes every later look-up of a row O(1), at the price of reading the whole directory.
  void load_directory() const { directory_.flatten(page_count()); }
  /// Announces that `range` is about to be read, so that it comes from the disk in bulk.
  void will_read(RowRange range) const { for_each_extent(range, &PageSource::will_read); }
  /// The same for very many rows, in parallel.
  void fetch(RowRange range) const;
  /// Lets the pages of `range` leave memory, which a scan does with what it has passed.
  void release(RowRange range) const { for_each_extent(range, &PageSource::release); }
  std::uint64_t stored_bytes() const { return leaves_.size(); }

 private:
  using PageHint = void (PageSource::*)(std::uint64_t, std::uint64_t) const;
  void for_each_extent(RowRange range, PageHint hint) const;

  TreeLayout layout_;
  const PageSource& leaves_;
  RowDirectory directory_;
};

}  // namespace sapwood
