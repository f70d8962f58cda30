#include "sapwood/sort/buckets.hpp"

#include <array>

#include "sapwood/base/parallel.hpp"

namespace sapwood {
namespace {

constexpr std::size_t chunks_per_thread = 8;

// A word of letters from `at` on, padded with code 0 from `run_end` on.
std::uint64_t padded_window(const LetterView& letters, Position at, Position run_end) {
  const std::uint64_t word = letters.window(at);
  return run_end - at < letters.letters_per_word() ? word & letters.first_letters(run_end - at)
                                                   : word;
}

}  // namespace

// Calls visit(begin, end, run_end) for the suffixes that start in the chunk, a run at a time.
template <class Visit>
void Buckets::for_each_run(std::size_t chunk, const Visit& visit) const {
  const Position chunk_end(std::min(letters_.size(), (chunk + 1) * chunk_size_));
  for (Position at = letters_.skip_stops(Position(chunk * chunk_size_)); at < chunk_end;) {
    const Position run_end = at + letters_.run_length(at);
    visit(at, std::min(run_end, chunk_end), run_end);
    at = letters_.skip_stops(run_end + 1);
  }
}

Buckets::Buckets(const LetterView& letters, Length mean_size) : letters_(letters) {
  const unsigned bits = letters.letter_bits();
  // Alphabets of bytes use few of their codes, so a letter is taken to split a bucket 16 ways.
  const unsigned split_bits = std::min(bits, 4U);
  while (prefix_length_ * bits < kernels::most_prefix_bits &&
         letters.size() >> prefix_length_ * split_bits > mean_size) {
    ++prefix_length_;
  }
  starts_.resize((std::size_t{1} << prefix_length_ * bits) + 1);
  chunk_size_ =
      std::max<Length>(divide_up(letters.size(), chunks_per_thread * thread_count()), count());
  chunk_starts_.resize(divide_up(letters.size(), chunk_size_));
  parallel_for(chunk_starts_.size(),
               [&](std::size_t chunk) { chunk_starts_[chunk] = count_chunk(chunk); });
  for (std::size_t bucket = 0; bucket < count(); ++bucket) {
    Length next = starts_[bucket];
    for (std::vector<Length>& chunk : chunk_starts_) next += std::exchange(chunk[bucket], next);
    starts_[bucket + 1] = next;
  }
}

// One word of letters serves many suffixes, by shifting.
std::vector<Length> Buckets::count_chunk(std::size_t chunk) const {
  const LetterView letters = letters_;
  const unsigned bits = letters.letter_bits();
  const unsigned drop = 64 - prefix_length_ * bits;
  const Length per_word = letters.letters_per_word() - prefix_length_ + 1;
  std::vector<Length> counts(count());
  for_each_run(chunk, [&](Position at, Position end, Position run_end) {
    while (at < end) {
      std::uint64_t word = padded_window(letters, at, run_end);
      for (const Position last = std::min(end, at + per_word); at < last; ++at, word <<= bits) {
        ++counts[word >> drop];
      }
    }
  });
  return counts;
}

void Buckets::list(std::size_t first, std::size_t end, Buffer<ListedSuffix>& suffixes) const {
  suffixes.resize(start(end) - start(first));
  parallel_for(chunk_starts_.size(),
               [&](std::size_t chunk) { list_chunk(chunk, first, end, suffixes.data()); });
}

void Buckets::list_chunk(std::size_t chunk, std::size_t first, std::size_t end,
                         ListedSuffix* suffixes) const {
  constexpr Length block_size = 4096;
  const LetterView letters = letters_;
  const unsigned skip = prefix_length_;
  const unsigned prefix_bits = skip * letters.letter_bits();
  const Length reach = ListedSuffix::reach(letters, skip);
  std::vector<ListedSuffix*> next(end - first);
  for (std::size_t bucket = first; bucket < end; ++bucket) {
    next[bucket - first] = suffixes + (chunk_starts_[chunk][bucket] - start(first));
  }
  std::array<std::uint32_t, block_size + kernels::spare_offsets> offsets;
  for_each_run(chunk, [&, next = next.data()](Position begin, Position last, Position run_end) {
    const Symbol first_preceding = letters.symbol(begin - 1);
    const auto put = [&](Position at, std::uint64_t word) {
      const Symbol preceding = at == begin ? first_preceding : symbol_of(letters.code(at - 1));
      ListedSuffix* place = next[(word >> (64 - prefix_bits)) - first]++;
      // Hundreds of lists grow at once, which is more than the processor follows by itself.
      prefetch(place + 8);
      *place = {letters, Suffix(at, preceding), 0, skip, std::min(run_end - at, reach)};
    };
    // The last few suffixes of a run have a padded prefix, which the text does not show.
    const Position padded = std::min(last, run_end - std::min<Length>(run_end - begin, skip - 1));
    for (Position block = begin; block < padded; block += block_size) {
      const std::size_t found =
          kernels::find_prefixes({letters.word_at(Position(0)), block.value,
                                  std::min(block_size, padded - block), letters.letter_bits()},
                                 {prefix_bits, first, end - 1}, offsets.data());
      for (std::size_t i = 0; i < found; ++i)
        put(block + offsets[i], letters.window(block + offsets[i]));
    }
    for (Position at = padded; at < last; ++at) {
      const std::uint64_t word = padded_window(letters, at, run_end);
      if ((word >> (64 - prefix_bits)) - first < end - first) put(at, word);
    }
  });
}

}  // namespace sapwood
