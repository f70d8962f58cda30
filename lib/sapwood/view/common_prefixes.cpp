#include "sapwood/view/common_prefixes.hpp"

#include <stdexcept>

#include "sapwood/base/parallel.hpp"

namespace sapwood {

template <class Number>
CommonPrefixes::Tables<Number>::Tables(const RowTable& table, Length positions) : rows(positions) {
  constexpr Length rows_per_task = Length{1} << 14;
  Buffer<Number> values(table.size());
  table.load_directory();
  parallel_blocks(table.size(), rows_per_task, [&](Length begin, Length end) {
    std::vector<Row> decoded(end - begin);
    table.read_once(RowNumber(begin), decoded);
    for (const Row row : decoded) {
      expect_intact(row.position().value < positions, "a row lies outside the text");
      values[begin] = static_cast<Number>(row.lcp());
      rows[row.position().value] = static_cast<Number>(++begin);
    }
  });
  lcps = RangeMinimum<Number>(values.span());
}

CommonPrefixes::CommonPrefixes(const Index& index)
    : letters_(index.text().letters.view()), row_count_(index.tree().rows.size()) {
  const RowTable& table = index.tree().rows;
  if (table.layout().position_width == sizeof(std::uint32_t)) {
    tables_.emplace<Tables<std::uint32_t>>(table, letters_.size());
  } else {
    tables_.emplace<Tables<std::uint64_t>>(table, letters_.size());
  }
}

std::optional<RowNumber> CommonPrefixes::row_of(Position at) const {
  if (at.value >= letters_.size()) throw std::out_of_range("the position lies outside the text");
  const Length row =
      std::visit([&](const auto& tables) -> Length { return tables.rows[at.value]; }, tables_);
  return row == 0 ? std::nullopt : std::optional(RowNumber(row - 1));
}

Length CommonPrefixes::least_lcp(RowRange rows) const {
  if (rows.count == 0 || rows.count > row_count_ || rows.first.value > row_count_ - rows.count) {
    throw std::out_of_range("the range of rows is empty, or lies outside the index");
  }
  return std::visit(
      [&](const auto& tables) -> Length { return tables.lcps(rows.first.value, rows.end().value); },
      tables_);
}

Length CommonPrefixes::extension(Position left, Position right) const {
  const std::optional<RowNumber> one = row_of(left);
  const std::optional<RowNumber> other = row_of(right);
  if (!one || !other) return 0;
  if (left == right) return letters_.run_length(left);
  const auto [first, last] = std::minmax(*one, *other);
  return least_lcp({first + 1, last - first});
}

}  // namespace sapwood
