#include "sapwood/sort/bucket_splitter.hpp"

#include "sapwood/base/parallel.hpp"
#include "sapwood/sort/group_sorter.hpp"

namespace sapwood {
namespace {

constexpr Length most_pieces = 256;
constexpr Length samples_per_piece = 16;
constexpr Length suffixes_per_task = 1 << 16;

// The last suffix of each piece but the last.
class Splitters {
 public:
  Splitters(const Extension& extension, unsigned prefix_length, const PositionArray& positions,
            SuffixGroup bucket, Length pieces)
      : extension_(extension) {
    const Length stride = std::max<Length>(1, bucket.count / (pieces * samples_per_piece));
    std::vector<Row> sample(bucket.count / stride);
    for (Length i = 0; i < sample.size(); ++i) {
      // Uneven steps, or a periodic text could show the sample one phase only.
      const Length index = bucket.first + i * stride + (scramble(i) >> 16) % stride;
      sample[i].suffix = Suffix(positions[index], no_letter);
    }
    GroupSorter().sort(extension, sample, prefix_length);
    for (Length piece = 1; piece < pieces; ++piece) {
      suffixes_.push_back(sample[piece * sample.size() / pieces - 1].position());
    }
  }

  Position operator[](std::size_t piece) const { return suffixes_[piece]; }

  // In a long run, neighbours in the text fall in the same piece, so `likely` is tried first.
  std::size_t piece_of(Position suffix, std::size_t likely) const {
    std::size_t low = 0;
    std::size_t high = suffixes_.size();
    for (unsigned probe = 0; low < high; ++probe) {
      const std::size_t middle = probe < 2 ? std::clamp(likely, low, high - 1) : (low + high) / 2;
      if (precedes(suffixes_[middle], suffix)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

 private:
  bool precedes(Position left, Position right) const {
    if (left == right) return false;
    const Length shared = extension_(left, right);
    const LetterView& letters = extension_.letters();
    return std::pair(letters.symbol(left + shared), left) <
           std::pair(letters.symbol(right + shared), right);
  }

  const Extension& extension_;
  std::vector<Position> suffixes_;
};

// Reorders the bucket piece by piece, keeping text order within each. Returns the pieces' sizes.
std::vector<Length> distribute(const Splitters& splitters, Length pieces, PositionArray& positions,
                               SuffixGroup bucket) {
  Buffer<Byte> piece_of(bucket.count);
  PositionArray copy(positions.wide());
  copy.resize(bucket.count);
  std::vector<std::vector<Length>> cursors(divide_up(bucket.count, suffixes_per_task),
                                           std::vector<Length>(pieces));
  parallel_blocks(bucket.count, suffixes_per_task, [&](Length begin, Length end) {
    std::size_t piece = 0;
    for (Length i = begin; i < end; ++i) {
      copy.set(i, positions[bucket.first + i]);
      piece = splitters.piece_of(copy[i], piece);
      piece_of[i] = static_cast<Byte>(piece);
      ++cursors[begin / suffixes_per_task][piece];
    }
  });
  std::vector<Length> sizes(pieces);
  Length next = bucket.first;
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    const Length start = next;
    for (std::vector<Length>& task : cursors) next += std::exchange(task[piece], next);
    sizes[piece] = next - start;
  }
  parallel_blocks(bucket.count, suffixes_per_task, [&](Length begin, Length end) {
    std::vector<Length>& own = cursors[begin / suffixes_per_task];
    for (Length i = begin; i < end; ++i) positions.set(own[piece_of[i]]++, copy[i]);
  });
  return sizes;
}

}  // namespace

void split_bucket(const Extension& extension, unsigned prefix_length, PositionArray& positions,
                  SuffixGroup bucket, Length most_rows, std::vector<SuffixGroup>& groups) {
  if (bucket.count <= most_rows) return groups.push_back(bucket);
  // Pieces aim at a third of the limit, so that few need cutting again.
  const Length pieces =
      std::min({divide_up(3 * bucket.count, most_rows), most_pieces, bucket.count});
  const Splitters splitters(extension, prefix_length, positions, bucket, pieces);
  const std::vector<Length> sizes = distribute(splitters, pieces, positions, bucket);
  SuffixGroup group = bucket;
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    group.count = sizes[piece];
    if (piece > 0) group.previous = splitters[piece - 1];
    split_bucket(extension, prefix_length, positions, group, most_rows, groups);
    group.first += group.count;
  }
}

}  // namespace sapwood
