// Where a prefix-free parse cuts a text.
#pragma once

#include <array>

#include "text/letter_view.hpp"

namespace sapwood {

/// Picks positions by the window of letters that starts there alone, so that all copies of a string
/// are cut alike.
///
/// A position is a *candidate* by the hash of its *seed*, the next few letters. It is a *trigger*
/// if none of the next `gap` positions is a candidate too. Phrases are then of more even length
/// than with a plain hash, so a mutation spoils fewer letters of them, and a tandem repeat of a
/// short period is not cut at all.
class TriggerRule {
 public:
  static constexpr unsigned most_gap = 1024;

  /// `gap` is from 1 to most_gap.
  TriggerRule(const LetterView& letters, unsigned gap) : TriggerRule(letters, gap, gap + 1) {}
  /// With other odds of being a candidate than those that give the most triggers.
  TriggerRule(const LetterView& letters, unsigned gap, std::uint32_t one_in)
      : letters_(letters), gap_(gap), one_in_(one_in), seed_(letters.letter_bits() == 2 ? 8 : 3) {}

  /// The letters that make a position a trigger. None of them is a sentinel.
  Length window() const { return gap_ + seed_; }
  /// The mean distance between triggers in random text, which is e / the odds of a candidate.
  static Length spacing_for(unsigned gap) { return (gap + Length{1}) * 19 / 7; }

  /// Calls visit(position) for the triggers in [begin, end), in order.
  template <class Visit>
  void find(Position begin, Position end, const Visit& visit) const {
    std::array<std::uint32_t, block_size + most_gap + kernels::spare_offsets> offsets;
    std::array<std::uint32_t, block_size + most_gap> alone;
    for (Position block = begin; block < end; block += block_size) {
      const Length size = std::min(block_size, end - block);
      const Length looked_at = std::min(size + gap_, letters_.size() - block.value);
      const std::size_t found =
          kernels::find_by_hash(letters_.packed(block, looked_at), seed_ * letters_.letter_bits(),
                                one_in_, offsets.data());
      offsets[found] = ~std::uint32_t{0};
      std::size_t kept = 0;
      for (std::size_t i = 0; i < found; ++i) {
        alone[kept] = offsets[i];
        kept += offsets[i + 1] - offsets[i] > gap_ ? 1U : 0U;
      }
      for (std::size_t i = 0; i < kept && alone[i] < size; ++i) {
        const Position at = block + alone[i];
        if (letters_.sentinel_distance(at, window()) == window()) visit(at);
      }
    }
  }

 private:
  static constexpr Length block_size = 4096;

  LetterView letters_;
  unsigned gap_;
  std::uint32_t one_in_;
  unsigned seed_;
};

}  // namespace sapwood
