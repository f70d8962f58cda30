#pragma once

#include <cstddef>

#include "sapwood/base/shard.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood {

namespace detail {

/// How work is cut up. It never changes a result; tests shrink it to reach every path.
struct WorkTuning {
  /// Rows or letters.
  Length task_size = Length{1} << 16;
  /// Results that a task may hold while it waits for its turn.
  std::size_t most_waiting = std::size_t{1} << 18;
  /// Strings of up to this many letters may be kept in a table instead of being walked.
  Length short_length = 8;
  /// Letters that are compared leftwards one word at a time, before a binary search takes over.
  Length direct_length = 1024;
  /// Positions that LZ77 parses for each scan of the rows. 0 takes as many as memory allows.
  Length window = 0;
};

}  // namespace detail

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
