// The hashes of words, and the sliding minimum over them that picks positions.

#include "sort/sample_positions.hpp"

#include "sapwood/base/parallel.hpp"

namespace sapwood {
namespace {

constexpr std::uint32_t no_hash = 0x7FFFFFFF;

}  // namespace

SamplingRule::SamplingRule(const LetterView& letters, Length spacing)
    : letters_(letters),
      spacing_(spacing),
      word_length_(static_cast<unsigned>(
          std::min<Length>(letters.letters_per_word(), std::bit_floor(spacing)))) {}

std::uint32_t SamplingRule::hash_at(Position at) const {
  const unsigned step = letters_.letter_bits();
  const unsigned bits = word_length_ * step;
  const std::uint64_t word = letters_.window(at) >> (64 - bits) << (64 - bits);
  // Only periods above a quarter of the word are tried, since every shorter one has a multiple
  // among them.
  bool periodic = false;
  for (unsigned shift = bits / 2; shift > bits / 4; shift -= step) {
    periodic |= (word ^ word << shift) >> (64 - bits + shift) == 0;
  }
  return periodic ? no_hash : static_cast<std::uint32_t>(scramble(word) >> 34);
}

// Appends the picks among [begin, end), whose windows must hold no sentinel.
void SamplingRule::pick(Position begin, Position end, std::vector<Position>& picks) const {
  std::vector<std::uint32_t> hashes(end - begin + spacing_);
  for (std::size_t i = 0; i < hashes.size(); ++i) hashes[i] = hash_at(begin + i);
  // A sliding minimum whose windows double in width with each pass. Unlike a queue of minima, this
  // is a loop that the compiler can vectorise.
  std::vector<std::int32_t> least(hashes.begin(), hashes.end());
  for (Length covered = 1; covered <= spacing_; covered *= 2) {
    const Length step = std::min(covered, spacing_ + 1 - covered);
    for (std::size_t i = 0; i + step < least.size(); ++i) {
      least[i] = std::min(least[i], least[i + step]);
    }
  }
  for (std::size_t i = 0; i < end - begin; ++i) {
    const std::uint32_t at_ends = std::min(hashes[i], hashes[i + spacing_]);
    if (at_ends == static_cast<std::uint32_t>(least[i]) && at_ends != no_hash) {
      picks.push_back(begin + i);
    }
  }
}

Length SamplingRule::pick_all(Length most, std::vector<Position>& all) const {
  std::atomic<Length> count = 0;
  const Length chunk_size = 32 * spacing_;
  constexpr Length chunks_per_task = 16;
  std::vector<std::vector<Position>> parts(
      divide_up(letters_.size(), chunk_size * chunks_per_task));
  parallel_blocks(letters_.size(), chunk_size * chunks_per_task, [&](Length first, Length last) {
    std::vector<Position>& picks = parts[first / (chunk_size * chunks_per_task)];
    for (Position at(first); at.value < last;) {
      const Length to_sentinel = letters_.sentinel_distance(at);
      if (to_sentinel >= window()) {
        const Position end =
            at + std::min({to_sentinel - window() + 1, chunk_size, last - at.value});
        pick(at, end, picks);
        at = end;
        continue;
      }
      if (to_sentinel == window() - 1) picks.push_back(at);
      at = letters_.skip_sentinels(at + to_sentinel);
    }
    if (count.fetch_add(picks.size()) + picks.size() > most) picks = std::vector<Position>();
  });
  if (count > most) return count;
  all.reserve(count);
  for (const std::vector<Position>& part : parts) all.insert(all.end(), part.begin(), part.end());
  return count;
}

}  // namespace sapwood
