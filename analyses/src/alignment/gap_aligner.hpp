// Gap-affine alignment between anchors and outwards from them, by the wavefront algorithm (WFA).
#pragma once

#include <memory>

#include "alignment/alignment_path.hpp"

namespace sapwood::detail {

/// Aligns letters with WFA2, a few hundred at a time. Each thread needs its own.
class GapAligner {
 public:
  static constexpr int mismatch_cost = 4;
  /// A gap of n letters costs gap_opening + n * gap_letter_cost.
  static constexpr int gap_opening = 2;
  static constexpr int gap_letter_cost = 3;

  GapAligner();
  ~GapAligner();

  /// Appends the cheapest alignment of all letters between the end of `from` and the start of `to`.
  void bridge(const BasePair& bases, const Anchor& from, const Anchor& to, AlignmentPath& path);

  /// Appends an alignment from the end of `from` towards the start of `limit`, for as long as the
  /// letters are alike. Returns the point that it reached. O(the letters that it aligns).
  Anchor extend_right(const BasePair& bases, const Anchor& from, const Anchor& limit,
                      AlignmentPath& path);
  /// The same, from the start of `from` towards the end of `limit`.
  Anchor extend_left(const BasePair& bases, const Anchor& from, const Anchor& limit,
                     AlignmentPath& path);

 private:
  class Wavefronts;

  // Aligns `window`, and returns a well-scoring prefix of the alignment as a letter for each
  // column: M, X, I or D. It is empty if no prefix scores above 0.
  std::string_view good_start(const BasePair& window);

  std::unique_ptr<Wavefronts> wavefronts_;
};

}  // namespace sapwood::detail
