// The inverse suffix array and the range minima behind CommonPrefixes, in 32 or 64 bits.

#include "sapwood/view/common_prefixes.hpp"

#include <stdexcept>
#include <variant>

#include "sapwood/base/parallel.hpp"
#include "sort/range_minimum.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood {

namespace detail {

template <class Number>
struct LceTables {
  LceTables() = default;
  LceTables(const RowTable& table, Length positions);

  // The inverse suffix array: for each position, its row + 1.
  Buffer<Number> rows;
  RangeMinimum<Number> lcps;
};

template <class Number>
LceTables<Number>::LceTables(const RowTable& table, Length positions) : rows(positions) {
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

}  // namespace detail

struct CommonPrefixes::Parts {
  LetterView letters;
  Length row_count = 0;
  std::variant<detail::LceTables<std::uint32_t>, detail::LceTables<std::uint64_t>> tables;
};

CommonPrefixes::CommonPrefixes(const Index& index)
    : parts_(new Parts{index.text().letters.view(), index.tree().rows.size()}) {
  const RowTable& table = index.tree().rows;
  if (table.layout().position_width == sizeof(std::uint32_t)) {
    parts_->tables.emplace<detail::LceTables<std::uint32_t>>(table, parts_->letters.size());
  } else {
    parts_->tables.emplace<detail::LceTables<std::uint64_t>>(table, parts_->letters.size());
  }
}

CommonPrefixes::CommonPrefixes(CommonPrefixes&& other) noexcept = default;
CommonPrefixes& CommonPrefixes::operator=(CommonPrefixes&& other) noexcept = default;
CommonPrefixes::~CommonPrefixes() = default;

std::optional<RowNumber> CommonPrefixes::row_of(Position at) const {
  if (at.value >= parts_->letters.size())
    throw std::out_of_range("the position lies outside the text");
  const Length row = std::visit([&](const auto& tables) -> Length { return tables.rows[at.value]; },
                                parts_->tables);
  return row == 0 ? std::nullopt : std::optional(RowNumber(row - 1));
}

Length CommonPrefixes::least_lcp(RowRange rows) const {
  if (rows.count == 0 || rows.count > parts_->row_count ||
      rows.first.value > parts_->row_count - rows.count) {
    throw std::out_of_range("the range of rows is empty, or lies outside the index");
  }
  return std::visit(
      [&](const auto& tables) -> Length { return tables.lcps(rows.first.value, rows.end().value); },
      parts_->tables);
}

Length CommonPrefixes::extension(Position left, Position right) const {
  const std::optional<RowNumber> one = row_of(left);
  const std::optional<RowNumber> other = row_of(right);
  if (!one || !other) return 0;
  if (left == right) return parts_->letters.sentinel_distance(left);
  const auto [first, last] = std::minmax(*one, *other);
  return least_lcp({first + 1, last - first});
}

}  // namespace sapwood
