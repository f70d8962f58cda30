// Counting and listing the buckets.
//
// The text is scanned in *chunks*, one to a task. Counting each chunk on its own tells it where its
// suffixes go, so that threads list them without locks, and in text order.

#include "sort/buckets.hpp"

#include <numeric>

#include "sapwood/base/parallel.hpp"

namespace sapwood {
namespace {

constexpr std::size_t chunks_per_thread = 8;

// The shortest prefix that would give random text buckets of at most `mean_size`, up to the
// kernel's limit.
unsigned prefix_length_for(const LetterView& letters, Length suffixes, Length mean_size) {
  const unsigned bits = letters.letter_bits();
  // Alphabets of bytes use few of their codes, so a letter is taken to split a bucket 16 ways.
  const unsigned split_bits = std::min(bits, 4U);
  unsigned length = 1;
  while (length * bits < kernels::most_prefix_bits && suffixes >> length * split_bits > mean_size) {
    ++length;
  }
  return length;
}

}  // namespace

Buckets::Buckets(const Lce& lce, SuffixSet suffixes, Length range_rows, Length most_rows)
    : size_(lce.letters().size()),
      scan_(lce.letters(), suffixes,
            prefix_length_for(lce.letters(), suffixes.most(lce.letters()), range_rows / 2)),
      chunk_size_(64 * divide_up(std::max<Length>(size_ / (chunks_per_thread * thread_count()) + 1,
                                                  scan_.prefixes()),
                                 64)),
      chunk_starts_(chunks() + 1, scan_.prefixes()),
      first_bucket_(scan_.prefixes() + 1),
      first_piece_(scan_.prefixes()) {
  parallel_for(chunks(), [&](std::size_t chunk) {
    scan_.count(begin_of(chunk), begin_of(chunk + 1), chunk_starts_.counters(chunk).data());
  });
  starts_ = chunk_starts_.lay_out();
  std::iota(first_bucket_.begin(), first_bucket_.end(), 0);
  split(lce, range_rows, most_rows);
}

// Cuts each prefix with more than `most_rows` suffixes into pieces, each of which is a bucket.
// Until this returns, starts_ and chunk_starts_ are indexed by prefix and not by bucket.
void Buckets::split(const Lce& lce, Length piece_rows, Length most_rows) {
  std::vector<bool> large(scan_.prefixes());
  for (std::size_t prefix = 0; prefix < large.size(); ++prefix) {
    large[prefix] = starts_[prefix + 1] - starts_[prefix] > most_rows;
  }
  if (std::find(large.begin(), large.end(), true) == large.end()) return;
  splitters_ = Splitters::draw(lce, scan_, large, piece_rows);
  std::vector<std::size_t> split;
  Length split_rows = 0;
  for (std::size_t prefix = 0; prefix < large.size(); ++prefix) {
    first_bucket_[prefix + 1] = first_bucket_[prefix] + splitters_[prefix].pieces();
    if (!is_split(prefix)) continue;
    split.push_back(prefix);
    first_piece_[prefix] = split_rows;
    split_rows += starts_[prefix + 1] - starts_[prefix];
  }
  pieces_.resize(split_rows);
  RadixPartition counts(chunks() + 1, first_bucket_.back());
  parallel_for(chunks(),
               [&](std::size_t chunk) { count_pieces(chunk, split, counts.counters(chunk)); });
  starts_ = counts.lay_out();
  chunk_starts_ = std::move(counts);
}

// Counts the chunk's suffixes in each bucket, and notes in pieces_ the piece of each of its
// suffixes whose prefix is split.
void Buckets::count_pieces(std::size_t chunk, const std::vector<std::size_t>& split,
                           std::span<Length> counts) {
  std::vector<Splitters::Piece*> next(scan_.prefixes());
  for (std::size_t prefix = 0; prefix < next.size(); ++prefix) {
    const Length first_row = chunk_starts_.counters(chunk)[prefix];
    if (is_split(prefix)) {
      next[prefix] = pieces_.data() + first_piece_[prefix] + (first_row - starts_[prefix]);
    } else {
      counts[first_bucket_[prefix]] = chunk_starts_.counters(chunk + 1)[prefix] - first_row;
    }
  }
  std::vector<Splitters::Guess> guesses(scan_.prefixes());
  // Split prefixes share a scan if few suffixes lie between them. One more scan would cost about as
  // much as looking at a sixteenth of all suffixes.
  for (std::size_t first = 0, last = 0; first < split.size(); first = ++last) {
    while (last + 1 < split.size() &&
           starts_[split[last + 1]] - starts_[split[last] + 1] < size_ / 16) {
      ++last;
    }
    scan_.find(begin_of(chunk), begin_of(chunk + 1), split[first], split[last],
               [&](std::size_t prefix, const auto& describe) {
                 if (next[prefix] == nullptr) return;
                 const Splitters::Piece piece =
                     splitters_[prefix].piece_of(describe(), guesses[prefix]);
                 *next[prefix]++ = piece;
                 ++counts[first_bucket_[prefix] + piece];
               });
  }
}

std::size_t Buckets::prefix_of(std::size_t bucket) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(first_bucket_, bucket) -
                                  first_bucket_.begin() - 1);
}

std::optional<Position> Buckets::splitter_before(std::size_t bucket) const {
  if (splitters_.empty()) return std::nullopt;
  const std::size_t prefix = prefix_of(bucket);
  if (bucket == first_bucket_[prefix]) return std::nullopt;
  return splitters_[prefix][bucket - first_bucket_[prefix] - 1];
}

void Buckets::list(std::size_t first, std::size_t end, Row* suffixes) const {
  parallel_for(chunks(), [&](std::size_t chunk) { list_chunk(chunk, first, end, suffixes); });
}

// If no prefix of these buckets is split, a suffix's prefix is its bucket. Otherwise its piece is
// read from pieces_, which is in the order of the scan.
void Buckets::list_chunk(std::size_t chunk, std::size_t first, std::size_t end,
                         Row* suffixes) const {
  const std::span<const Length> rows = chunk_starts_.counters(chunk);
  if (std::equal(&rows[first], rows.data() + end, &chunk_starts_.counters(chunk + 1)[first]))
    return;
  std::vector<Row*> places(end - first);
  for (std::size_t bucket = first; bucket < end; ++bucket) {
    places[bucket - first] = suffixes + (rows[bucket] - start(first));
  }
  const auto put = [next = places.data()](std::size_t list, const auto& describe) {
    Row* place = next[list]++;
    // Hundreds of lists grow at once, which is more than the processor follows by itself.
    prefetch(place + 8);
    *place = describe().to_keep();
  };
  const std::size_t least = prefix_of(first);
  const std::size_t most = prefix_of(end - 1);
  if (first_bucket_[most + 1] - first_bucket_[least] == most + 1 - least) {
    return scan_.find(
        begin_of(chunk), begin_of(chunk + 1), least, most,
        [&](std::size_t prefix, const auto& describe) { put(prefix - least, describe); });
  }
  std::vector<const Splitters::Piece*> pieces(most + 1 - least);
  for (std::size_t prefix = least; prefix <= most; ++prefix) {
    if (!is_split(prefix)) continue;
    Length earlier = first_piece_[prefix];
    for (std::size_t bucket = first_bucket_[prefix]; bucket < first_bucket_[prefix + 1]; ++bucket) {
      earlier += rows[bucket] - start(bucket);
    }
    pieces[prefix - least] = pieces_.data() + earlier;
  }
  scan_.find(begin_of(chunk), begin_of(chunk + 1), least, most,
             [&](std::size_t prefix, const auto& describe) {
               const Splitters::Piece*& piece = pieces[prefix - least];
               const std::size_t bucket =
                   first_bucket_[prefix] + (piece == nullptr ? 0U : *piece++);
               if (bucket - first < end - first) put(bucket - first, describe);
             });
}

}  // namespace sapwood
