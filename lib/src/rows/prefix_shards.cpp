// The quantiles of a sample of prefixes, and the search for them among the rows.

#include "rows/prefix_shards.hpp"

#include <vector>

namespace sapwood {
namespace {

constexpr Length prefixes_per_shard = 512;
constexpr Length most_prefixes = Length{1} << 18;

// Up to `depth` letters, padded with code 0, which never falls from one row to the next.
std::uint64_t padded_prefix(const Letters& letters, Position at, Length depth) {
  const Length most = std::min<Length>(depth, 64 / bits_per_letter(letters.alphabet) - 1);
  const LetterView view = letters.view(at, most);
  return view.window(at) & view.first_letters(view.sentinel_distance(at, most));
}

}  // namespace

RowRange rows_of_shard_by_prefix(const Letters& letters, const RowTable& rows, Length depth,
                                 Shard shard) {
  if (shard.count == 1) return {RowNumber(0), rows.size()};
  std::vector<std::uint64_t> sample;
  for (Length i = std::min(shard.count, most_prefixes / prefixes_per_shard) * prefixes_per_shard;
       i > 0; --i) {
    const Position at((scramble(i) >> 16) % letters.size);
    if (letters.symbol(at) != no_letter) sample.push_back(padded_prefix(letters, at, depth));
  }
  std::ranges::sort(sample);
  const auto first_row_from = [&](Length drawn) {
    if (drawn == sample.size()) return rows.size();
    Length low = 0;
    for (Length high = rows.size(); low < high;) {
      const Length middle = (low + high) / 2;
      if (padded_prefix(letters, rows.position(RowNumber(middle)), depth) < sample[drawn]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  };
  const Length begin = shard.is_first() ? 0 : first_row_from(shard.begin(sample.size()));
  const Length end = first_row_from(shard.end(sample.size()));
  expect_intact(begin <= end, "the suffixes are out of order");
  return {RowNumber(begin), end - begin};
}

}  // namespace sapwood
