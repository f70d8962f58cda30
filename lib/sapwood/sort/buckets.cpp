#include "sapwood/sort/buckets.hpp"

#include "sapwood/base/parallel.hpp"

namespace sapwood {
namespace {

// More buckets than this, and a scan writes to more places at once than the cache holds.
constexpr unsigned most_prefix_bits = 16;
constexpr std::size_t chunks_per_thread = 4;

}  // namespace

// Calls visit(bucket, position) for each suffix that starts in the chunk. One word of letters
// serves many suffixes, by shifting.
template <class Visit>
void Buckets::scan(std::size_t chunk, const Visit& visit) const {
  const LetterView letters = letters_;
  const unsigned bits = letters.letter_bits();
  const unsigned drop = 64 - prefix_length_ * bits;
  const Length per_word = letters.letters_per_word() - prefix_length_ + 1;
  const Position chunk_end(std::min(letters.size(), (chunk + 1) * chunk_size_));
  Position at = letters.skip_stops(Position(chunk * chunk_size_));
  while (at < chunk_end) {
    const Position run_end = at + letters.run_length(at);
    for (const Position end = std::min(run_end, chunk_end); at < end;) {
      std::uint64_t word = letters.window(at);
      if (run_end - at < letters.letters_per_word()) {
        word &= ~(~std::uint64_t{0} >> (run_end - at) * bits);
      }
      for (const Position last = std::min(end, at + per_word); at < last; ++at, word <<= bits) {
        visit(word >> drop, at);
      }
    }
    at = letters.skip_stops(run_end + 1);
  }
}

Buckets::Buckets(const LetterView& letters, Length mean_size) : letters_(letters) {
  const unsigned bits = letters.letter_bits();
  // Alphabets of bytes use few of their codes, so a letter is taken to split a bucket 16 ways.
  const unsigned split_bits = std::min(bits, 4U);
  while (prefix_length_ * bits < most_prefix_bits &&
         letters.size() >> prefix_length_ * split_bits > mean_size) {
    ++prefix_length_;
  }
  const std::size_t bucket_count = std::size_t{1} << prefix_length_ * bits;
  chunk_size_ =
      std::max<Length>(divide_up(letters.size(), chunks_per_thread * thread_count()), bucket_count);
  chunk_starts_.resize(divide_up(letters.size(), chunk_size_));
  parallel_for(chunk_starts_.size(), [&](std::size_t chunk) {
    std::vector<Length> counts(bucket_count);
    scan(chunk, [&](std::size_t bucket, Position) { ++counts[bucket]; });
    chunk_starts_[chunk] = std::move(counts);
  });
  starts_.resize(bucket_count + 1);
  for (std::size_t bucket = 0; bucket < bucket_count; ++bucket) {
    Length next = starts_[bucket];
    for (std::vector<Length>& chunk : chunk_starts_) next += std::exchange(chunk[bucket], next);
    starts_[bucket + 1] = next;
  }
}

void Buckets::list(std::size_t first, std::size_t end, PositionArray& positions) const {
  // Suffixes of other buckets go to a spare place, which is cheaper than a branch on each.
  constexpr Length spare_spacing = 32;
  const Length listed = start(end) - start(first);
  positions.resize(listed + spare_spacing * (chunk_starts_.size() + 1));
  parallel_for(chunk_starts_.size(), [&](std::size_t chunk) {
    std::vector<Length> cursors(count(), listed + spare_spacing * (chunk + 1));
    for (std::size_t bucket = first; bucket < end; ++bucket) {
      cursors[bucket] = chunk_starts_[chunk][bucket] - start(first);
    }
    scan(chunk, [&positions, listed, next = cursors.data()](std::size_t bucket, Position at) {
      const Length index = next[bucket];
      next[bucket] = index + (index < listed ? 1 : 0);
      positions.set(index, at);
    });
  });
}

}  // namespace sapwood
