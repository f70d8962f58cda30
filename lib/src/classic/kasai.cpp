// Kasai, Lee, Arimura, Arikawa and Park's construction of the LCP array from the suffix array.

#include <algorithm>

#include "classic/integer_string.hpp"
#include "sapwood/suffix_array.hpp"

namespace sapwood {
namespace {

std::vector<std::uint32_t> inverse_suffix_array(std::span<const std::uint32_t> order,
                                                std::size_t size) {
  if (order.size() != size) {
    throw std::invalid_argument("the suffix array has " + std::to_string(order.size()) +
                                " entries, but the string has " + std::to_string(size) +
                                " letters");
  }
  constexpr std::uint32_t unseen = ~std::uint32_t{0};
  std::vector<std::uint32_t> ranks(size, unseen);
  for (std::uint32_t rank = 0; rank < size; ++rank) {
    const std::uint32_t at = order[rank];
    if (at >= size || ranks[at] != unseen) {
      throw std::invalid_argument("the suffix array holds position " + std::to_string(at) +
                                  (at >= size ? ", which is not in the string" : " twice"));
    }
    ranks[at] = rank;
  }
  return ranks;
}

}  // namespace

// If a suffix shares h letters with the one before it in order, the next suffix of the text shares
// at least h - 1 with its own. So in text order, no comparison starts from the beginning.
std::vector<std::uint32_t> lcp_array(IntegerString text, std::span<const std::uint32_t> order) {
  classic::expect_indexable(text);
  const std::size_t size = text.size();
  const std::vector<std::uint32_t> ranks = inverse_suffix_array(order, size);
  return classic::with_letters(text, [&](const auto& letter) {
    std::vector<std::uint32_t> lcps(size);
    std::size_t shared = 0;
    for (std::size_t at = 0; at < size; ++at) {
      if (ranks[at] == 0) continue;
      const std::size_t before = order[ranks[at] - 1];
      const std::size_t limit = size - std::max(at, before);
      while (shared < limit && letter(at + shared) == letter(before + shared)) ++shared;
      lcps[ranks[at]] = static_cast<std::uint32_t>(shared);
      if (shared > 0) --shared;
    }
    return lcps;
  });
}

}  // namespace sapwood
