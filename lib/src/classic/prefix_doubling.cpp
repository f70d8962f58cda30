// Manber and Myers's prefix doubling: the ranks of the suffixes by their first h letters, taken in
// pairs, give their ranks by the first 2h.

#include <utility>

#include "classic/constructions.hpp"

namespace sapwood::classic {

Numbers prefix_doubling(NumberSpan text, std::size_t alphabet_size) {
  const std::size_t size = text.size();
  Numbers ranks(text.begin(), text.end());
  const auto rank_of = [&](Number at) { return ranks[at]; };
  std::size_t rank_count = alphabet_size;
  Numbers order = sorted_by(all_positions(size), rank_count, rank_of);
  Numbers scratch(size);
  for (std::size_t half = 1; half < size; half *= 2) {
    // The order by second halves needs no sort: the empty ones come first, then the present order.
    std::size_t filled = 0;
    for (std::size_t at = size - half; at < size; ++at) scratch[filled++] = static_cast<Number>(at);
    for (const Number at : order) {
      if (at >= half) scratch[filled++] = static_cast<Number>(at - half);
    }
    order = sorted_by(scratch, rank_count, rank_of);

    const auto halves = [&](Number at) {
      return std::pair(ranks[at], at + half < size ? ranks[at + half] + 1 : 0);
    };
    rank_count = 0;
    for (std::size_t i = 0; i < size; ++i) {
      if (i == 0 || halves(order[i]) != halves(order[i - 1])) ++rank_count;
      scratch[order[i]] = static_cast<Number>(rank_count - 1);
    }
    if (rank_count == size) break;
    ranks.swap(scratch);
  }
  return order;
}

}  // namespace sapwood::classic
