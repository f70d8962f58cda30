// Checks the suffix array, the LCP array and the BWT against the text, by an LCE query for each
// row.

#include <utility>
#include <vector>

#include "sort/lce.hpp"
#include "tree/tree_check.hpp"

namespace sapwood {
namespace {

constexpr Length rows_per_check = 1 << 16;

Length count_suffixes(const LetterView& letters) {
  Length count = 0;
  for (Position at = letters.skip_sentinels(Position(0)); at.value < letters.size();) {
    const Length length = letters.sentinel_distance(at);
    count += length;
    at = letters.skip_sentinels(at + length + 1);
  }
  return count;
}

void check_row(const Lce& lce, Position previous, Row row) {
  const LetterView& letters = lce.letters();
  const Position current = row.position();
  expect_intact(!letters.is_sentinel(current), "a row holds no suffix");
  const Length shared = lce(previous, current);
  expect_intact(std::pair(letters.symbol(previous + shared), previous) <
                    std::pair(letters.symbol(current + shared), current),
                "the suffixes are out of order");
  expect_intact(row.lcp() == shared, "an LCP is wrong");
  expect_intact(row.fork == fork_at(letters, previous, current, shared) &&
                    row.suffix.bwt_symbol() == letters.symbol(current - 1),
                "a row's letters are wrong");
}

}  // namespace

// If each row's suffix is greater than the one before, all differ. So if their number is right,
// none is missing.
void check_rows(const SuffixTree& tree) {
  constexpr std::size_t look_ahead = 32;
  const LetterView letters = tree.letters.view();
  expect_intact(tree.rows.size() == count_suffixes(letters), "the rows miss suffixes of the text");
  tree.rows.load_directory();
  const Lce lce(tree.letters, tree.letters);
  parallel_blocks(tree.rows.size(), rows_per_check, [&](Length begin, Length end) {
    std::vector<Row> rows(end - begin);
    Position previous = begin == 0 ? empty_suffix : tree.rows.position(RowNumber(begin - 1));
    tree.rows.read_once(RowNumber(begin), rows);
    const auto is_inside = [&](Row row) { return row.position().value < letters.size(); };
    expect_intact(
        previous.value < letters.size() && std::all_of(rows.begin(), rows.end(), is_inside),
        "a position lies outside the text");
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Row soon = rows[std::min(i + look_ahead, rows.size() - 1)];
      letters.prefetch_with_sentinel(soon.position());
      letters.prefetch(std::min(soon.position() + soon.lcp() + 32, Position(letters.size())));
      check_row(lce, std::exchange(previous, rows[i].position()), rows[i]);
    }
  });
}

}  // namespace sapwood
