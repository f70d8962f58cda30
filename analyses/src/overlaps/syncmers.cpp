// Homopolymer compression and the choice of syncmers, as branch-free loops over a batch.

#include "overlaps/syncmers.hpp"

#include <array>

namespace sapwood::detail {
namespace {

// Homopolymers are worked on in batches that stay in the nearest cache. The loops that compress and
// choose have no branch on the bases, which no processor could predict: they write every item, and
// advance the count only for those that are kept.
class HomopolymerBatch {
 public:
  HomopolymerBatch(unsigned k, std::vector<Syncmer>& seeds) : k_(k), seeds_(seeds) {}

  // Appends the syncmers of `count` bases with no wildcard. `first` is at `offset` in its read.
  void sample(const LetterView& letters, Position first, std::uint32_t offset, Length count) {
    size_ = 0;
    std::uint64_t last = 4;
    for (Length done = 0; done < count; done += 32) {
      std::uint64_t word = letters.window(first + done);
      std::size_t size = size_;
      for (Length left = std::min<Length>(32, count - done); left > 0; --left, word <<= 2) {
        codes_[size] = static_cast<std::uint32_t>(word >> 62);
        starts_[size] = offset++;
        size += word >> 62 != last ? 1 : 0;
        last = word >> 62;
      }
      size_ = size;
      if (size_ < capacity) continue;
      // The last homopolymer may go on, so it is left for the next batch.
      choose(size_ - 1);
      std::copy_n(&codes_[size_ - k_], k_, codes_.begin());
      std::copy_n(&starts_[size_ - k_], k_, starts_.begin());
      size_ = k_;
    }
    starts_[size_] = offset;
    choose(size_);
  }

 private:
  static constexpr std::size_t capacity = 1024;
  static constexpr std::uint64_t odd_multiplier = 0x9E3779B97F4A7C15;

  // Chooses among the k-mers of the first `end` homopolymers. A k-mer holds three s-mers of s = k -
  // 2, and is taken if the middle one has the least canonical hash (Edgar's open syncmers). So two
  // neighbours, which the same error would spoil, are never both taken.
  void choose(std::size_t end) {
    const unsigned bits = 2 * k_;
    const std::uint64_t mask = (std::uint64_t{1} << bits) - 1;
    std::uint64_t forward = 0;
    std::uint64_t backward = 0;
    std::uint64_t earlier = 0;
    std::uint64_t inner = 0;
    std::size_t count = 0;
    for (std::size_t i = 0; i < end; ++i) {
      forward = (forward << 2 | codes_[i]) & mask;
      backward = backward >> 2 | std::uint64_t{3 - codes_[i]} << (bits - 2);
      const std::uint64_t later = std::min(forward & mask >> 4, backward >> 4) * odd_multiplier;
      // The low bit tells the strand. There is no tie: an odd k-mer is not its own reverse
      // complement.
      strings_[count] = std::min(forward << 1, backward << 1 | 1);
      lasts_[count] = static_cast<std::uint32_t>(i);
      count += inner < std::min(earlier, later) ? 1 : 0;
      earlier = inner;
      inner = later;
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (lasts_[i] + 1 >= k_) add(strings_[i], lasts_[i]);
    }
  }

  // `string` is a canonical k-mer and its strand bit. `last` is the index of its last homopolymer.
  void add(std::uint64_t string, std::size_t last) {
    constexpr std::uint64_t key_mask = (std::uint64_t{1} << Syncmer::key_bits) - 1;
    const std::uint64_t kmer = string >> 1;
    // Different k-mers get different keys as long as k is at most 20.
    const std::uint64_t key =
        (kmer ^ (kmer >> Syncmer::key_bits) * odd_multiplier) * odd_multiplier;
    const std::size_t centre = last - k_ / 2;
    const std::uint32_t middle = string % 2 == 0 ? starts_[centre] : starts_[centre + 1] - 1;
    const auto capped = [](std::uint32_t letters) {
      return static_cast<std::uint8_t>(std::min(letters, 255U));
    };
    seeds_.push_back({key & key_mask, string & 1, capped(middle - starts_[last + 1 - k_]),
                      capped(starts_[last + 1] - 1 - middle), middle});
  }

  unsigned k_;
  std::vector<Syncmer>& seeds_;
  std::size_t size_ = 0;
  std::array<std::uint32_t, capacity + 33> codes_;
  std::array<std::uint32_t, capacity + 33> starts_;
  std::array<std::uint64_t, capacity + 33> strings_;
  std::array<std::uint32_t, capacity + 33> lasts_;
};

}  // namespace

void sample_syncmers(const LetterView& letters, const Record& read, unsigned k,
                     std::vector<Syncmer>& seeds) {
  seeds.clear();
  HomopolymerBatch batch(k, seeds);
  const Position end = read.start + read.length;
  for (Position at = read.start; at < end;) {
    const Length count = letters.sentinel_distance(at, end - at);
    if (count >= k) batch.sample(letters, at, static_cast<std::uint32_t>(at - read.start), count);
    at += count + 1;
  }
}

}  // namespace sapwood::detail
