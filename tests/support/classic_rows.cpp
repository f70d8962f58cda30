// Makes rows from the suffix array and the LCP array of a text whose sentinels all differ.

#include "support/classic_rows.hpp"

namespace sapwood::test {

std::vector<Row> classic_rows(const Text& text, SuffixArrayMethod method) {
  const LetterView letters = text.letters.view();
  // Sentinels are negative and rise along the text, so equal suffixes sort by position.
  std::vector<std::int32_t> numbers(letters.size());
  std::int32_t sentinel = 0;
  for (std::size_t at = numbers.size(); at-- > 0;) {
    const Symbol symbol = letters.symbol(Position(at));
    numbers[at] = symbol == no_letter ? --sentinel : symbol;
  }
  const auto symbol = [&](std::size_t at) { return static_cast<Symbol>(std::max(numbers[at], 0)); };
  const std::vector<std::uint32_t> order = suffix_array(numbers, method);
  const std::vector<std::uint32_t> lcps = lcp_array(numbers, order);
  std::vector<Row> rows;
  // The suffixes at sentinels come first, and have no rows.
  for (auto i = static_cast<std::size_t>(-sentinel); i < order.size(); ++i) {
    rows.push_back(
        {Suffix(Position(order[i]), symbol(order[i] - 1)),
         Fork(lcps[i], symbol(order[i] + lcps[i]), numbers[order[i - 1] + lcps[i]] < 0)});
  }
  return rows;
}

}  // namespace sapwood::test
