// A radix sort by two digits, and the comparison sort that finishes it.

#include "sort/head_sort.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/kernels.hpp"

namespace sapwood {
namespace {

constexpr std::size_t least_radix_keys = 512;

// A stable sort by the top two digits, the lower one first.
template <unsigned digit_bits>
void sort_by_two_digits(std::span<std::uint64_t> keys, std::uint64_t* spare) {
  constexpr std::size_t digits = std::size_t{1} << digit_bits;
  const auto high = [](std::uint64_t key) { return key >> (64 - digit_bits); };
  const auto low = [](std::uint64_t key) { return (key >> (64 - 2 * digit_bits)) % digits; };
  std::array<std::uint32_t, digits> lows{};
  std::array<std::uint32_t, digits> highs{};
  for (const std::uint64_t key : keys) {
    ++lows[low(key)];
    ++highs[high(key)];
  }
  for (std::uint32_t digit = 0, below_low = 0, below_high = 0; digit < digits; ++digit) {
    below_low += std::exchange(lows[digit], below_low);
    below_high += std::exchange(highs[digit], below_high);
  }
  for (const std::uint64_t key : keys) spare[lows[low(key)]++] = key;
  for (const std::uint64_t key : std::span(spare, keys.size())) keys[highs[high(key)]++] = key;
}

// Sorts each run of keys with the same `top_bits` in which a key is less than the one before.
void mend_runs(std::span<std::uint64_t> keys, unsigned top_bits, std::uint64_t* descents) {
  std::size_t count = 0;
  for (std::size_t i = 1; i < keys.size(); ++i) {
    descents[count] = i;
    count += keys[i] < keys[i - 1] ? 1U : 0U;
  }
  std::size_t end = 0;
  for (const std::size_t descent : std::span(descents, count)) {
    if (descent < end) continue;
    const auto in_run = [&](std::size_t i) {
      return (keys[i] ^ keys[descent]) >> (64 - top_bits) == 0;
    };
    std::size_t first = descent - 1;
    while (first > 0 && in_run(first - 1)) --first;
    for (end = descent + 1; end < keys.size() && in_run(end);) ++end;
    kernels::sort_distinct(keys.subspan(first, end - first));
  }
}

}  // namespace

void sort_unless_sorted(std::span<std::uint64_t> keys) {
  if (std::is_sorted(keys.rbegin(), keys.rend())) {
    std::reverse(keys.begin(), keys.end());
  } else if (!std::is_sorted(keys.begin(), keys.end())) {
    kernels::sort_distinct(keys);
  }
}

void sort_by_top_bits(std::span<std::uint64_t> keys, std::vector<std::uint64_t>& spare) {
  constexpr unsigned narrow = 9;
  constexpr unsigned wide = 11;
  // Keys that agree from end to end in their top bits are those of one repeat.
  if (keys.size() < least_radix_keys || (keys.front() ^ keys.back()) >> (64 - 2 * narrow) == 0) {
    return sort_unless_sorted(keys);
  }
  if (spare.size() < keys.size()) spare.resize(keys.size());
  const bool few = keys.size() < 8 * least_radix_keys;
  few ? sort_by_two_digits<narrow>(keys, spare.data())
      : sort_by_two_digits<wide>(keys, spare.data());
  mend_runs(keys, 2 * (few ? narrow : wide), spare.data());
}

}  // namespace sapwood
