#include "sapwood/tree/row_table.hpp"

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

Row RowTable::row(RowNumber number) const {
  Row row;
  read(number, {&row, 1});
  return row;
}

Position RowTable::position(RowNumber row) const {
  const Leaf leaf = leaf_of(row);
  return open(leaf).position(row - leaf.rows.first);
}

void RowTable::will_read(RowRange range) const {
  std::uint64_t first = 0;
  std::uint64_t count = 0;
  for (RowNumber row = range.first; row < range.end();) {
    const Leaf leaf = leaf_of(row);
    if (leaf.page != first + count) {
      leaves_.will_read(std::exchange(first, leaf.page), std::exchange(count, 0));
    }
    ++count;
    row = leaf.rows.end();
  }
  leaves_.will_read(first, count);
}

}  // namespace sapwood
