// The options that the analyses of repeats share.
#pragma once

#include <cstddef>

#include "sapwood/analyses/detail/tuning.hpp"
#include "sapwood/base/shard.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood {

/// Which repeats an analysis looks at.
///
/// In an index of both strands, occurrences on both decide what is maximal, a string and its
/// reverse complement are one repeat, and a palindrome's place is one copy.
struct RepeatOptions {
  /// At least 1.
  Length min_length = 20;
  /// Less than 2 is the same as 2.
  Length min_copies = 2;
  Length max_copies = ~Length{0};
  /// Treats an index of both strands as one of the forward strand.
  bool forward_only = false;
  detail::WorkTuning tuning;
  /// Gives only its share of the results. Not for find_repeated_regions().
  Shard shard;

  bool allows(Length copies) const {
    return copies >= 2 && copies >= min_copies && copies <= max_copies;
  }
};

}  // namespace sapwood
