// A sparse suffix array over a string synchronizing set, which bounds the cost of an LCE query.
#pragma once

#include <optional>
#include <vector>

#include "sapwood/base/buffer.hpp"
#include "sort/range_minimum.hpp"
#include "sort/sample_positions.hpp"

namespace sapwood {

/// The order and the LCPs of a few suffixes, which settle those of all that start alike.
///
/// Suffixes that share context() letters reach a sampled position after the same few steps, or are
/// in tandem repeats of a short period. A *stretch* is the letters from one sample to the next. The
/// stretches are named by their ranks, the suffixes of the string of names are sorted by SA-IS, and
/// Kasai's argument gives the LCPs. About 45 bytes a sample. Thread-safe.
class SuffixSample {
 public:
  /// See SamplingRule. The spacing grows if the samples would take more than `most_bytes`, and
  /// TooLittleMemory is thrown if that does not help. O(letters + samples * log samples).
  SuffixSample(const LetterView& letters, Length spacing, std::uint64_t most_bytes);

  /// The memory that it takes at the widest spacing that is still fast.
  static std::uint64_t least_bytes(Length positions) { return positions / 3; }

  Length context() const { return rule_.window() + rule_.spacing(); }

  /// As sapwood::common_prefix(), in O(context()) letters of comparison.
  Length common_prefix(Position left, Position right, Length limit) const;

  /// The order of two suffixes of `limit` letters or more, if their ranks or first letters tell.
  /// They share at least `known`.
  std::optional<bool> precedes(Position left, Position right, Length known, Length limit) const;

  /// The steps to a sample, which are the same from wherever the context() letters from `at` on
  /// occur. Nothing if those are part of a tandem repeat of a short period.
  std::optional<Length> steps_to_sample(Position at) const {
    const Length steps = positions_[first_from(at)] - at;
    return steps < rule_.spacing() ? std::optional(steps) : std::nullopt;
  }

  /// The place in suffix order, among the samples, of the first one from `at` on.
  std::uint32_t rank_from(Position at) const { return ranks_[first_from(at)]; }
  /// The letters that two samples share. The first rank is the lesser.
  Length shared(std::uint32_t first, std::uint32_t second) const {
    return lcps_(first + std::size_t{1}, second + std::size_t{1});
  }

  void prefetch(Position at) const { sapwood::prefetch(&blocks_[at.value / 64]); }

 private:
  // Which of 64 positions are samples, and how many lie before them.
  struct Block {
    std::uint64_t sampled = 0;
    std::uint64_t before = 0;
  };

  std::size_t first_from(Position at) const {
    const Block& block = blocks_[at.value / 64];
    const std::uint64_t earlier = block.sampled & ((std::uint64_t{1} << at.value % 64) - 1);
    return block.before + static_cast<std::size_t>(std::popcount(earlier));
  }

  void pick(std::uint64_t most_bytes);
  Length compare(Position left, Position right, Length limit) const;
  Length stretch_length(std::size_t sample) const;
  std::strong_ordering order_of_stretches(std::size_t left, std::size_t right) const;
  void sort_stretches(std::span<std::uint64_t> keys, std::uint64_t sample_mask,
                      Byte* starts_name) const;
  std::vector<std::uint32_t> sort_samples() const;
  std::vector<Length> find_lcps(std::span<const std::uint32_t> order) const;

  LetterView letters_;
  SamplingRule rule_;
  // In text order.
  std::vector<Position> positions_;
  Buffer<std::uint32_t> ranks_;
  Buffer<Block> blocks_;
  RangeMinimum<Length> lcps_;
};

}  // namespace sapwood
