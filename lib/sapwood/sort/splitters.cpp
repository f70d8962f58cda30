#include "sapwood/sort/splitters.hpp"

#include <limits>

#include "sapwood/sort/group_sorter.hpp"

namespace sapwood {

std::vector<Splitters> Splitters::draw(const Extension& extension, const PrefixScan& scan,
                                       const std::vector<bool>& large, Length piece_rows) {
  // With so many, a piece four times as large as planned has a chance of about 10^-12.
  const Length draws_per_piece = std::min<Length>(piece_rows, 16);
  const Length stride = piece_rows / draws_per_piece;
  const LetterView& letters = extension.letters();
  std::vector<std::vector<ListedSuffix>> draws(large.size());
  for (Length i = 0; i < letters.size() / stride; ++i) {
    // Uneven steps, or a periodic text could show one phase only.
    const Position at(i * stride + (scramble(i) >> 16) % stride);
    if (letters.is_stop(at)) continue;
    const std::size_t prefix = scan.prefix_of(at, letters.run_length(at, scan.length()));
    if (large[prefix]) draws[prefix].emplace_back(letters, Suffix(at, no_letter), 0, scan.length());
  }
  std::vector<Splitters> all(large.size());
  parallel_blocks(
      large.size(), divide_up(large.size(), 4 * thread_count()), [&](Length prefix, Length end) {
        GroupSorter sorter;
        for (; prefix < end; ++prefix) {
          std::vector<Row> sorted(draws[prefix].size());
          sorter.sort(extension, draws[prefix], scan.length(), sorted);
          Splitters& own = all[prefix];
          own.extension_ = &extension;
          own.reach_ = ListedSuffix::reach(letters, scan.length());
          const Length step =
              std::max(draws_per_piece, sorted.size() / std::numeric_limits<Piece>::max() + 1);
          for (Length i = step; i < sorted.size(); i += step) {
            own.suffixes_.emplace_back(letters, sorted[i - 1].suffix, 0, scan.length());
          }
        }
      });
  return all;
}

Splitters::Piece Splitters::piece_of(ListedSuffix suffix, Guess& guess) const {
  std::size_t low = 0;
  std::size_t high = suffixes_.size();
  for (unsigned probe = guess.steady ? 0 : 2; low < high; ++probe) {
    const std::size_t middle =
        probe < 2 ? std::clamp<std::size_t>(guess.piece, low, high - 1) : (low + high) / 2;
    if (precedes(suffixes_[middle], suffix)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  guess = {static_cast<Piece>(low), low == guess.piece};
  return guess.piece;
}

bool Splitters::precedes(ListedSuffix first, ListedSuffix second) const {
  const Position left = first.position();
  const Position right = second.position();
  if (first.head != second.head || first.length() < reach_ || left == right) {
    return std::pair(first.head, left) < std::pair(second.head, right);
  }
  return extension_->precedes(left, right);
}

}  // namespace sapwood
