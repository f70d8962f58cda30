// A cache of long matches, in front of the LCE queries of a sort.
#pragma once

#include <vector>

#include "sort/lce.hpp"

namespace sapwood {

/// LCE queries within one text that remember where long matches end. Between related genomes, the
/// suffixes that tie longest lie in a few thousand matches, and ask about each once per letter. Use
/// one per thread.
class MatchMemory {
 public:
  /// As Lce::common_prefix(). `lce` must be the same in every call.
  ///
  /// A short limit goes straight to the letters. Otherwise the match is looked up by its diagonal
  /// and by the block of text in which `left` lies. One that is not known is asked of `lce`, and is
  /// kept if it is long and its end was seen.
  Length common_prefix(const Lce& lce, Position left, Position right, Length limit) {
    if (limit <= least_length) {
      return sapwood::common_prefix({&lce.letters(), left}, {&lce.letters(), right}, limit);
    }
    if (right < left) std::swap(left, right);
    const Length distance = right - left;
    Match& match =
        matches_[scramble(distance << 20 ^ left.value >> block_bits) >> (64 - slot_bits)];
    if (match.distance == distance && left < match.end) {
      // What lies before the known part is compared, and joins it.
      const Length gap = std::min(std::max(match.begin, left) - left, limit);
      const Length equal = gap == 0 ? 0 : lce.common_prefix(left, right, gap);
      if (equal < gap || gap == limit) return equal;
      match.begin = std::min(match.begin, left);
      return std::min(limit, match.end - left);
    }
    const Length equal = lce.common_prefix(left, right, limit);
    if (equal >= least_length && (equal < limit || ends_at_sentinel(lce, left + equal, distance))) {
      match = {distance, left, left + equal};
    }
    return equal;
  }

 private:
  static constexpr unsigned block_bits = 12;
  static constexpr unsigned slot_bits = 14;
  static constexpr Length least_length = 256;

  // The letters from `begin` to `end` equal those `distance` further on, and the next do not.
  struct Match {
    Length distance = 0;
    Position begin;
    Position end;
  };

  static bool ends_at_sentinel(const Lce& lce, Position end, Length distance) {
    return lce.letters().is_sentinel(end) || lce.letters().is_sentinel(end + distance);
  }

  std::vector<Match> matches_ = std::vector<Match>(std::size_t{1} << slot_bits);
};

}  // namespace sapwood
