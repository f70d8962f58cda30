#pragma once

#include <vector>

#include "sapwood/sort/range_minimum.hpp"
#include "sapwood/text/letter_view.hpp"

namespace sapwood {

/// Measures a common prefix of any length in O(period) letters of comparison.
///
/// The positions whose remainder by the period lies in a difference cover are sampled, so any two
/// suffixes reach sampled positions after the same few steps (Kärkkäinen, Sanders and Burkhardt).
/// Each period-long block at a sampled position gets a name; the string of names is sorted by
/// induced sorting, and its LCP array (Kasai et al.) tells how many whole blocks two suffixes
/// share. About 16 bytes per sample, and sqrt(2 / period) samples per letter.
class CoverSample {
 public:
  /// The period is 2^period_bits letters, at least 4. O(letters * sqrt(period) / word size).
  CoverSample(const LetterView& letters, unsigned period_bits);

  /// As sapwood::common_prefix(). Thread-safe.
  Length common_prefix(Position left, Position right, Length limit) const;

 private:
  Length period() const { return Length{1} << period_bits_; }
  Length stride() const { return Length{1} << period_bits_ / 2; }
  Length cover_size() const { return stride() + (period() / 2 >> period_bits_ / 2); }
  std::size_t slot_of(Position at) const;
  Position position_of(std::size_t sample) const;
  Length steps_to_samples(Position left, Position right) const;
  Length compare(Position left, Position right, Length limit) const;
  std::uint32_t name_blocks(std::vector<std::uint32_t>& names) const;

  LetterView letters_;
  unsigned period_bits_;
  // Samples are numbered remainder by remainder, so the next sample is one period further on.
  Length per_remainder_ = 0;
  // By slot, which is text order, so that nearby positions share cache lines.
  std::vector<std::uint32_t> ranks_;
  RangeMinimum<std::uint32_t> shared_blocks_;
};

}  // namespace sapwood
