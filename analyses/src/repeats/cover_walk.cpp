// Tests whether a copy of a repeat extends to the right or to the left along with another copy.

#include "repeats/cover_walk.hpp"

#include <array>

namespace sapwood::detail {

void CoverWalk::load(const RepeatQuery& query, std::size_t part) {
  RepeatWalk::load(query, part);
  std::array<std::size_t, 257> last_rows;
  last_rows.fill(Alike::none);
  alike_.resize(rows().size());
  for (std::size_t row = 0; row < rows().size(); ++row) {
    const Symbol bwt_symbol = rows()[row].suffix.bwt_symbol();
    alike_[row] = {};
    if (bwt_symbol == no_letter) continue;
    const std::size_t before = std::exchange(last_rows[bwt_symbol], row);
    alike_[row].before = before;
    if (before != Alike::none) alike_[before].after = row;
  }
}

// The rows of a child share their next letter, so they extend to the right. That leaves the
// children that are leaves, and those whose two rows are the arms of one palindrome.
Length CoverWalk::count_uncovered(const RepeatNode& node, const Lce* lce) const {
  Length uncovered = 0;
  for (std::size_t child = 0; child < node.children.size(); ++child) {
    const std::size_t first = node.children[child].first_row;
    const std::size_t end = node.end_of(child);
    if (end - first > 2) continue;
    if (end - first == 2 && !are_arms(first, first + 1, node.depth, lce)) continue;
    for (std::size_t row = first; row < end; ++row) {
      uncovered += extends_left(row, node, lce) ? 0U : 1U;
    }
  }
  return uncovered;
}

// Whether another row of the node has this row's BWT symbol, not counting its own other arm.
bool CoverWalk::extends_left(std::size_t row, const RepeatNode& node, const Lce* lce) const {
  const auto inside = [&](std::size_t other) {
    return other >= node.first_row() && other < node.end_row;
  };
  const auto [before, after] = alike_[row];
  if (inside(before) == inside(after)) return inside(before);
  const std::size_t other = inside(before) ? before : after;
  const std::size_t third = inside(before) ? alike_[before].before : alike_[after].after;
  return inside(third) || !are_arms(row, other, node.depth, lce);
}

// Whether two rows are the arms of one palindrome. They are if the shortest stretch that spans both
// is its own reverse complement.
bool CoverWalk::are_arms(std::size_t one, std::size_t other, Length length, const Lce* lce) const {
  if (origin(one).strand == origin(other).strand || lce == nullptr) return false;
  Place left = place_of(one, length);
  Place right = place_of(other, length);
  if (right < left) std::swap(left, right);
  if (left.record != right.record) return false;
  const Length span = right.start + length - left.start;
  const auto start_on = [&](Strand strand) {
    return query().text.position_of({left.record, left.start, strand}, span);
  };
  return (*lce)(start_on(Strand::forward), start_on(Strand::reverse), span) == span;
}

}  // namespace sapwood::detail
