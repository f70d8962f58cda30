// The classical suffix array constructions on strings of small numbers, and the sort that they
// share.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace sapwood::classic {

/// A letter, a position or a rank.
using Number = std::uint32_t;
using Numbers = std::vector<Number>;
using NumberSpan = std::span<const Number>;

// Each returns the suffix array of `text`, which is not empty and has its letters below
// `alphabet_size`. Both sizes are below 2^32 - 1. SA-IS is in sort/induced_sort.hpp.

Numbers ko_aluru(NumberSpan text, std::size_t alphabet_size);
Numbers skew(NumberSpan text, std::size_t alphabet_size);
Numbers prefix_doubling(NumberSpan text, std::size_t alphabet_size);

/// The numbers from 0 up to `count`.
inline Numbers all_positions(std::size_t count) {
  Numbers positions(count);
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

/// A stable counting sort by key(item), which is below `key_count`. O(items + key_count).
template <class Key>
Numbers sorted_by(const Numbers& items, std::size_t key_count, const Key& key) {
  // Keys are looked up at random, so each is fetched only once.
  Numbers keys(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) keys[i] = static_cast<Number>(key(items[i]));
  Numbers starts(key_count + 1);
  for (const std::size_t own : keys) ++starts[own + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Numbers sorted(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) sorted[starts[keys[i]]++] = items[i];
  return sorted;
}

}  // namespace sapwood::classic
