// The first step of the suffix sort: a distribution of the suffixes by their first few letters.
#pragma once

#include <optional>
#include <vector>

#include "sapwood/base/buffer.hpp"
#include "sort/radix_partition.hpp"
#include "sort/splitters.hpp"

namespace sapwood {

/// The suffixes of a text in groups that fit in the cache, numbered in suffix order. A bucket has
/// those of one prefix, or, where they are too many, those between two Splitters.
class Buckets {
 public:
  /// Counts the suffixes, in parallel. Buckets have about half of `range_rows` on average. A prefix
  /// with more than `most_rows` is split.
  Buckets(const Lce& lce, SuffixSet suffixes, Length range_rows, Length most_rows);

  unsigned prefix_length() const { return scan_.length(); }
  std::size_t count() const { return starts_.size() - 1; }
  /// The number of suffixes in the buckets before this one, which may be count().
  Length start(std::size_t bucket) const { return starts_[bucket]; }
  /// The number of suffixes with a lesser prefix than this, which may be one past the last.
  Length start_of_prefix(std::size_t prefix) const { return starts_[first_bucket_[prefix]]; }
  /// The last suffix of the bucket before, if that has the same prefix.
  std::optional<Position> splitter_before(std::size_t bucket) const;

  /// Lists the suffixes of buckets [first, end), with the letters after their prefix, as
  /// ListedSuffix::to_keep() gives them. One parallel scan.
  void list(std::size_t first, std::size_t end, Row* suffixes) const;

 private:
  std::size_t chunks() const { return divide_up(size_, chunk_size_); }
  Position begin_of(std::size_t chunk) const {
    return Position(std::min(size_, chunk * chunk_size_));
  }
  std::size_t prefix_of(std::size_t bucket) const;
  bool is_split(std::size_t prefix) const {
    return first_bucket_[prefix + 1] - first_bucket_[prefix] > 1;
  }
  void split(const Lce& lce, Length piece_rows, Length most_rows);
  void count_pieces(std::size_t chunk, const std::vector<std::size_t>& split,
                    std::span<Length> counts);
  void list_chunk(std::size_t chunk, std::size_t first, std::size_t end, Row* suffixes) const;

  Length size_;
  PrefixScan scan_;
  Length chunk_size_;
  // For each chunk of the text and for its end, the row at which its share of each bucket begins.
  RadixPartition chunk_starts_;
  std::vector<Length> starts_;
  // By prefix, with one more for the end.
  std::vector<std::size_t> first_bucket_;
  std::vector<Splitters> splitters_;
  // The piece of each suffix whose prefix is split, by prefix and then in text order. Keeping them
  // spares each pass the comparisons. first_piece_ tells where those of each prefix begin.
  Buffer<Splitters::Piece> pieces_{Use::sequential};
  std::vector<Length> first_piece_;
};

}  // namespace sapwood
