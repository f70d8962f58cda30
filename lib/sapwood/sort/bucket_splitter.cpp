#include "sapwood/sort/bucket_splitter.hpp"

#include "sapwood/base/buffer.hpp"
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
  Splitters(const Extension& extension, unsigned prefix_length,
            std::span<const ListedSuffix> bucket, Length pieces)
      : extension_(extension), reach_(ListedSuffix::reach(extension.letters(), prefix_length)) {
    const Length stride = std::max<Length>(1, bucket.size() / (pieces * samples_per_piece));
    std::vector<ListedSuffix> sample(bucket.size() / stride);
    // Uneven steps, or a periodic text could show the sample one phase only.
    for (Length i = 0; i < sample.size(); ++i)
      sample[i] = bucket[i * stride + (scramble(i) >> 16) % stride];
    std::vector<Row> sorted(sample.size());
    GroupSorter().sort(extension, sample, prefix_length, sorted);
    for (Length piece = 1; piece < pieces; ++piece) {
      suffixes_.emplace_back(extension.letters(), sorted[piece * sorted.size() / pieces - 1].suffix,
                             0, prefix_length);
    }
  }

  std::size_t pieces() const { return suffixes_.size() + 1; }
  Position operator[](std::size_t piece) const { return suffixes_[piece].position(); }

  // In a long run, neighbours in the text fall in the same piece, so `likely` is tried first.
  std::size_t piece_of(ListedSuffix suffix, std::size_t likely) const {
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
  bool precedes(ListedSuffix first, ListedSuffix second) const {
    const Position left = first.position();
    const Position right = second.position();
    if (first.head != second.head || first.length() < reach_ || left == right) {
      return std::pair(first.head, left) < std::pair(second.head, right);
    }
    const Length shared = extension_(left, right);
    const LetterView& letters = extension_.letters();
    return std::pair(letters.symbol(left + shared), left) <
           std::pair(letters.symbol(right + shared), right);
  }

  const Extension& extension_;
  Length reach_;
  std::vector<ListedSuffix> suffixes_;
};

// Reorders the bucket piece by piece, keeping text order within each. Returns the pieces' sizes.
std::vector<Length> distribute(const Splitters& splitters, const LetterView& letters,
                               unsigned prefix_length, std::span<ListedSuffix> bucket) {
  Buffer<Byte> piece_of(bucket.size());
  Buffer<Suffix> copy(bucket.size());
  std::vector<std::vector<Length>> cursors(divide_up(bucket.size(), suffixes_per_task),
                                           std::vector<Length>(splitters.pieces()));
  parallel_blocks(bucket.size(), suffixes_per_task, [&](Length begin, Length end) {
    std::size_t piece = 0;
    for (Length i = begin; i < end; ++i) {
      copy[i] = bucket[i].suffix;
      piece = splitters.piece_of(bucket[i], piece);
      piece_of[i] = static_cast<Byte>(piece);
      ++cursors[begin / suffixes_per_task][piece];
    }
  });
  std::vector<Length> sizes(splitters.pieces());
  Length next = 0;
  for (std::size_t piece = 0; piece < sizes.size(); ++piece) {
    const Length start = next;
    for (std::vector<Length>& task : cursors) next += std::exchange(task[piece], next);
    sizes[piece] = next - start;
  }
  parallel_blocks(bucket.size(), suffixes_per_task, [&](Length begin, Length end) {
    std::vector<Length>& own = cursors[begin / suffixes_per_task];
    for (Length i = begin; i < end; ++i)
      bucket[own[piece_of[i]]++] = {letters, copy[i], 0, prefix_length};
  });
  return sizes;
}

}  // namespace

void split_bucket(const Extension& extension, unsigned prefix_length, SuffixGroup bucket,
                  Length most_rows, std::vector<SuffixGroup>& groups) {
  std::span<ListedSuffix> rest = bucket.suffixes;
  if (rest.size() <= most_rows) return groups.push_back(bucket);
  // Pieces aim at a quarter of the limit, so that few need cutting again.
  const Splitters splitters(
      extension, prefix_length, rest,
      std::min({divide_up(4 * rest.size(), most_rows), most_pieces, rest.size()}));
  const std::vector<Length> sizes = distribute(splitters, extension.letters(), prefix_length, rest);
  for (std::size_t piece = 0; piece < sizes.size(); ++piece) {
    const Position previous = piece == 0 ? bucket.previous : splitters[piece - 1];
    split_bucket(extension, prefix_length, {rest.first(sizes[piece]), previous}, most_rows, groups);
    rest = rest.subspan(sizes[piece]);
  }
}

}  // namespace sapwood
