// The table in which noisy overlaps are looked up: where each syncmer occurs in a range of reads.
#pragma once

#include <functional>

#include "overlaps/syncmers.hpp"
#include "sapwood/base/buffer.hpp"
#include "seeds/bucket_search.hpp"

namespace sapwood::detail {

/// Reads [first, end), by number.
struct ReadRange {
  std::size_t first = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - first; }
  bool holds(std::size_t read) const { return read >= first && read < end; }
};

/// Reads, and how they are sampled.
struct SampledReads {
  std::span<const Record> records;
  LetterView letters;
  unsigned seed_length = 0;

  void sample(std::size_t read, std::vector<Syncmer>& seeds) const {
    sample_syncmers(letters, records[read], seed_length, seeds);
  }
  /// Cuts `reads` into tasks of about `letter_count` letters.
  std::vector<ReadRange> tasks(ReadRange reads, Length letter_count) const;
  /// Calls visit(task, read, seeds) for each read of the tasks, which run in parallel.
  using Visit = std::function<void(std::size_t, std::size_t, std::span<const Syncmer>)>;
  void scan(std::span<const ReadRange> parts, const Visit& visit) const;
};

/// The seeds of some reads by key, without those that are too frequent among all reads.
///
/// Unlike the other tables of seeds, it packs key, position and strand into 8 bytes, since it holds
/// an entry for every few bases. It has no Bloom filter.
class SyncmerTable {
 public:
  static constexpr Length bytes_per_seed = 12;
  /// The reads of a table span no more positions than this.
  static constexpr Length most_positions = Length{1} << 31;

  /// Parallel, and linear in the letters of all reads.
  SyncmerTable(const SampledReads& reads, ReadRange held, Length max_copies);

  /// Calls visit(seed, position of the middle, whether the strands differ) for each copy of each of
  /// `seeds`, in their order, until it returns false. Returns whether it never did.
  template <class Visit>
  bool find(std::span<const Syncmer> seeds, const Visit& visit) const {
    for (std::size_t i = 0; i < seeds.size(); ++i) {
      const std::span<const std::uint64_t> copies = copies_of(seeds, i);
      for (const std::uint64_t entry : copies) {
        const Position middle = origin_ + (entry >> 1) % most_positions;
        if (!visit(i, middle, entry % 2 != seeds[i].reversed)) return false;
      }
    }
    return true;
  }

 private:
  // An entry holds a key's low half, a position and a strand. Its part gives the rest of the key.
  static constexpr unsigned part_bits = Syncmer::key_bits - 32;
  static constexpr std::size_t part_count = std::size_t{1} << part_bits;

  // The entries with the key of seeds[i]. A look-up takes two cache misses in a row, for the bounds
  // of the bucket and then its entries, so both are prefetched for later seeds.
  std::span<const std::uint64_t> copies_of(std::span<const Syncmer> seeds, std::size_t i) const {
    constexpr std::size_t ahead = 12;
    if (i + 2 * ahead < seeds.size()) prefetch(&buckets_[bucket_of(seeds[i + 2 * ahead].key)]);
    if (i + ahead < seeds.size()) {
      const std::uint32_t* bounds = &buckets_[bucket_of(seeds[i + ahead].key)];
      prefetch(entries_.data() + bounds[0]);
      prefetch(entries_.data() + bounds[1]);
    }
    const std::uint32_t* bounds = &buckets_[bucket_of(seeds[i].key)];
    return equal_range_by_counting(entries_.span().subspan(bounds[0], bounds[1] - bounds[0]),
                                   static_cast<std::uint32_t>(seeds[i].key),
                                   [](std::uint64_t entry) { return entry >> 32; });
  }

  std::size_t bucket_of(std::uint64_t key) const { return key >> bucket_shift_; }
  void fill(const SampledReads& reads, ReadRange held);
  void drop_frequent(std::span<const std::uint16_t> elsewhere, Length max_copies);
  Buffer<std::uint16_t> count_elsewhere(const SampledReads& reads, ReadRange held) const;
  void make_buckets();

  Position origin_;
  Buffer<std::uint64_t> entries_;
  std::vector<Length> part_starts_;
  unsigned bucket_shift_ = 0;
  Buffer<std::uint32_t> buckets_;
};

}  // namespace sapwood::detail
