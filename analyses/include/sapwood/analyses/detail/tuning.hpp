// Settings that decide how an analysis cuts up its work, and not what it finds. They are no part of
// the stable interface, and are here only because stable option structs hold them.
#pragma once

#include <cstddef>

#include "sapwood/tuning.hpp"

namespace sapwood::detail {

/// How work is cut up. It never changes a result; tests shrink it to reach every path.
struct WorkTuning {
  /// The rows or letters that make one task.
  Length task_size = Length{1} << 16;
  /// Results that a task may hold while it waits for its turn.
  std::size_t most_waiting = std::size_t{1} << 18;
  /// Strings of up to this many letters may be kept in a table instead of being walked.
  Length short_length = 8;
  /// Letters that are compared leftwards one word at a time, before a binary search takes over.
  Length direct_length = 1024;
  /// Positions that LZ77 parses for each scan of the rows, or k-mers that are sorted in each pass
  /// over a text. 0 takes as many as suit the memory.
  Length window = 0;
};

/// The sizes by which work is cut up. Tests shrink them to reach every path with little text.
struct MatchTuning {
  /// The tree is searched for this many letters at most.
  Length probe_length = 128;
  /// Query positions that one walk covers. A thread's task is 64 times as many.
  Length segment_length = 2048;
  /// With more rows than this, it pays to avoid visiting each.
  Length many_rows = 32;
  /// Matches that a task may gather before it has to hand them over.
  Length most_waiting = Length{1} << 18;
  ExtensionOptions extension;
  /// The passes in which the rows are searched (see MatchPasses). 0 takes as few as memory allows.
  Length slabs = 0;
  /// For join_seeds(): the least distance of seeds, and the extensions per letter of the reference
  /// at which it gives up.
  Length least_join_step = 16;
  Length join_patience = 1;
};

/// What the steps of a search cost, in nanoseconds. They choose among plans, all of which find the
/// same; tests skew them to reach each.
struct SearchCosts {
  double look_up = 120;
  double candidate = 20;
  double window = 4;
};

}  // namespace sapwood::detail
