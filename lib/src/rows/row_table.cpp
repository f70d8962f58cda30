// Reading rows across leaf pages, and telling the system which pages will be needed.

#include "rows/row_table.hpp"

#include <utility>

namespace sapwood {

RowTable::RowTable(const TreeLayout& layout, const PageSource& leaves, const PageSource& directory,
                   DirectoryRoot root, Length rows)
    : layout_(layout), leaves_(leaves), directory_(directory, root, rows) {
  expect_intact(rows <= leaves.size(), "the header claims more rows than the pages can hold");
}

void RowTable::read(RowNumber first, std::span<Row> rows) const {
  for_each_page({first, rows.size()},
                [&](const LeafPage& page, std::size_t from, std::size_t count) {
                  page.read(from, rows.first(count));
                  rows = rows.subspan(count);
                });
}

void RowTable::read_once(RowNumber first, std::span<Row> rows) const {
  will_read({first, rows.size()});
  read(first, rows);
  release({first, rows.size()});
}

void RowTable::fetch(RowRange range) const {
  constexpr Length rows_per_task = Length{1} << 20;
  parallel_blocks(range.count, rows_per_task, [&](Length begin, Length end) {
    will_read({range.first + begin, end - begin});
  });
}

Row RowTable::row(RowNumber number) const {
  Row row;
  read(number, {&row, 1});
  return row;
}

Position RowTable::position(RowNumber row) const {
  const Leaf leaf = leaf_of(row);
  return open(leaf).position(row - leaf.rows.first);
}

// Gives the hint once for each series of consecutive pages that hold rows of `range`.
void RowTable::for_each_extent(RowRange range, PageHint hint) const {
  std::uint64_t first = 0;
  std::uint64_t count = 0;
  for (RowNumber row = range.first; row < range.end();) {
    const Leaf leaf = leaf_of(row);
    if (leaf.page != first + count) {
      (leaves_.*hint)(std::exchange(first, leaf.page), std::exchange(count, 0));
    }
    ++count;
    row = leaf.rows.end();
  }
  (leaves_.*hint)(first, count);
}

}  // namespace sapwood
