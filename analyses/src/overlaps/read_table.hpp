// The table in which exact overlaps are looked up: the reads, sorted and hashed by their first
// letters.
#pragma once

#include <functional>
#include <vector>

#include "sapwood/text/text.hpp"
#include "seeds/bloom_filter.hpp"
#include "sort/lce.hpp"

namespace sapwood::detail {

/// One strand of a read.
struct OrientedRead {
  /// The hash of its seed. The hash function is one to one, so equal hashes mean equal seeds.
  std::uint64_t hash = 0;
  Position start;
  /// The number of its letters up to its end or its first wildcard.
  Length letters = 0;
  std::uint32_t record = 0;
  Strand strand = Strand::forward;
  /// Whether it has no wildcard.
  bool whole = false;
};

/// Lists the records that `wanted` accepts, on each strand that `text` holds. Hashes are left 0.
Buffer<OrientedRead> list_reads(const Text& text, const std::function<bool(RecordNumber)>& wanted);

/// Positions [begin, end), at each of which a seed's worth of letters starts.
struct SeedRange {
  Position begin;
  Position end;
};

/// Reads that start with the seed at a position of one of the ranges that were scanned.
struct SeedHit {
  std::size_t range = 0;
  Position at;
  /// The reads are in lexicographic order. Equal ones are in input order.
  std::span<const OrientedRead> reads;
};

/// The part of the suffix order that overlaps need: the suffixes that are whole reads, grouped by
/// their first few letters, the seed. That is a hundredth of the rows of an index of short reads.
/// About 45 bytes for each strand of a read. Thread-safe.
///
/// Unlike the other tables of seeds, it sorts the entries of a seed by their text, for binary
/// search.
class ReadTable {
 public:
  /// Leaves out reads with fewer than `seed_length` letters, which must fit in a word. Parallel.
  ReadTable(const Lce& lce, Buffer<OrientedRead> reads, Length seed_length);

  std::span<const OrientedRead> reads() const { return reads_.span(); }

  /// Calls visit(hits) with all hits of `ranges`, in order and some at a time. Most positions cost
  /// one look at a Bloom filter; the others take each step as a batch, so that cache misses
  /// overlap.
  void scan(std::span<const SeedRange> ranges,
            const std::function<void(std::span<const SeedHit>)>& visit) const;

  /// How a read compares with the `length` letters from `at` on: 0 if it starts with them.
  int compare(const OrientedRead& read, Position at, Length length) const {
    const Length shared = lce_.common_prefix(read.start, at, std::min(read.letters, length));
    if (shared == length) return 0;
    const bool less =
        shared == read.letters || letters_.code(read.start + shared) < letters_.code(at + shared);
    return less ? -1 : 1;
  }

  /// Those of a hit's reads that start with the `length` letters at it. O(log reads) LCE queries.
  std::span<const OrientedRead> starting_with(const SeedHit& hit, Length length) const;

 private:
  struct Candidate {
    std::uint64_t hash = 0;
    Position at;
    std::size_t range = 0;
  };

  std::uint64_t hash_at(Position at) const;
  std::size_t bucket_of(std::uint64_t hash) const { return filter_.block_of(hash); }
  void sort_by_seed(const Buffer<OrientedRead>& reads, Length seed_length);
  void sort_part(std::size_t part, std::span<OrientedRead> reads);
  std::size_t filter(std::span<Candidate> candidates) const;
  std::size_t look_up(std::span<const Candidate> candidates, SeedHit* hits) const;

  const Lce& lce_;
  LetterView letters_;
  unsigned dropped_bits_;
  unsigned bucket_bits_;
  unsigned part_bits_;
  Buffer<OrientedRead> reads_;
  BloomFilter filter_;
  // For each bucket, the index of its first read.
  Buffer<std::size_t> bucket_starts_;
};

}  // namespace sapwood::detail
