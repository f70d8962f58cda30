#pragma once

#include <vector>

#include "sapwood/text/text.hpp"
#include "text/letter_view.hpp"

namespace sapwood::detail {

/// Some runs of a read, where a run is one base however often it is repeated. Long reads err most
/// in the lengths of runs.
struct Syncmer {
  static constexpr unsigned key_bits = 40;

  /// The same for the same runs, on either strand.
  std::uint64_t key : key_bits;
  /// Whether the key is that of their reverse complement.
  std::uint64_t reversed : 1;
  /// Its letters before and after `middle`, or 255 if there are more.
  std::uint64_t before : 8;
  std::uint64_t after : 8;
  /// The offset of a letter of the middle run: the same letter on both strands.
  std::uint32_t middle;
};

/// Lists about a third of the seeds of `runs` runs, an odd number, in order. The choice depends
/// only on a seed's own runs, so all reads agree on it. None holds a wildcard. O(the read's
/// length).
void sample_syncmers(const LetterView& letters, const Record& read, unsigned runs,
                     std::vector<Syncmer>& seeds);

}  // namespace sapwood::detail
