// The directory that leads from a row number to its leaf page.
#pragma once

#include <vector>

#include "base/pages.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/tree/layout.hpp"

namespace sapwood {

/// A leaf page and the rows in it.
struct Leaf {
  std::uint64_t page = 0;
  RowRange rows;
};

/// A page under a page of the directory, and the rows under it.
struct DirectoryChild {
  std::uint64_t page = 0;
  Length rows = 0;
};

std::size_t directory_fanout(std::size_t page_size);
void write_directory_page(std::span<const DirectoryChild> children, std::span<Byte> page);
/// Throws DamagedIndex unless the children have the rows of `parent`.
std::vector<DirectoryChild> read_directory_page(const PageSource& pages, DirectoryChild parent);

/// Finds the leaf page of a row: a B-tree whose keys are counts of rows. Tree nodes refer to rows
/// by number only, so a leaf page can change, split or move without their knowing. Thread-safe.
class RowDirectory {
 public:
  RowDirectory(const PageSource& pages, DirectoryRoot root, Length rows);

  /// The directory of leaf pages 0, 1, 2... that hold `counts` rows.
  static DirectoryRoot write(std::span<const std::uint32_t> counts, std::size_t page_size,
                             Bytes& pages);

  Length rows() const { return rows_; }

  /// O(log_B n) pages, or O(1) after flatten(). Throws DamagedIndex if there is no such row.
  Leaf find(RowNumber row) const {
    expect_intact(row.value < rows_, "a row number lies past the last row");
    if (!flattening_.done()) return descend(row);
    std::size_t leaf = coarse_[row.value >> coarse_shift_];
    leaf += leaves_[leaf + 1].first <= row ? 1U : 0U;
    while (leaves_[leaf + 1].first <= row) [[unlikely]]++ leaf;
    const FlatLeaf& found = leaves_[leaf];
    return {found.page, {found.first, leaves_[leaf + 1].first - found.first}};
  }

  /// Copies the whole directory into memory. `leaf_pages` bounds what a damaged one can claim.
  void flatten(std::uint64_t leaf_pages) const;

 private:
  struct FlatLeaf {
    RowNumber first;
    std::uint64_t page = 0;
  };

  Leaf descend(RowNumber row) const;

  const PageSource& pages_;
  DirectoryRoot root_;
  Length rows_;

  mutable Once flattening_;
  mutable std::vector<FlatLeaf> leaves_;
  // The leaf of every 2^coarse_shift_-th row.
  mutable std::vector<std::size_t> coarse_;
  mutable unsigned coarse_shift_ = 0;
};

}  // namespace sapwood
