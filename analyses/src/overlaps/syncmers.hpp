// The seeds of noisy reads: canonical open syncmers of the homopolymer-compressed read.
//
// Homopolymer compression writes each stretch of one repeated base as a single base. It hides the
// errors in the lengths of homopolymers, which are common in long reads.
#pragma once

#include <vector>

#include "sapwood/text/text.hpp"
#include "text/letter_view.hpp"

namespace sapwood::detail {

/// A k-mer of the compressed read, that is, k homopolymers of the read itself.
struct Syncmer {
  static constexpr unsigned key_bits = 40;

  /// A hash of the canonical k-mer, so it is the same on either strand.
  std::uint64_t key : key_bits;
  /// Whether the canonical k-mer is the reverse complement of the one in the read.
  std::uint64_t reversed : 1;
  /// How many bases of the read it spans before and after `middle`, or 255 if there are more.
  std::uint64_t before : 8;
  std::uint64_t after : 8;
  /// The offset of a base of the middle homopolymer: the same base on both strands.
  std::uint32_t middle;
};

/// Replaces `seeds` by the read's syncmers, in order. They are about a third of its compressed
/// k-mers, and none holds a wildcard. The choice depends only on a k-mer's own bases, so all reads
/// agree on it. `k` must be odd. O(the read's length).
void sample_syncmers(const LetterView& letters, const Record& read, unsigned k,
                     std::vector<Syncmer>& seeds);

}  // namespace sapwood::detail
