// Exact suffix-prefix overlaps of reads, and their string graph.
#pragma once

#include <memory>

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/tuning.hpp"

namespace sapwood {

class Lce;

namespace detail {
class ReadTable;
}

struct OverlapOptions {
  /// At least 1.
  Length min_length = 30;
  /// Every length, not just the longest from one strand of a read to one of another.
  bool all_lengths = false;
  /// Leaves out reads that occur inside another. Of equal reads, the first stays.
  bool drop_contained = false;
  /// Leaves out contained reads, and then each overlap from A to C that is implied by overlaps from
  /// A to a third read and from that to C.
  bool irreducible = false;
  detail::WorkTuning tuning;
  ExtensionOptions extension;
  /// Finds only the overlaps from its share of the reads.
  Shard shard;
};

/// All-against-all suffix-prefix overlaps of the records of a text, on the strands that it holds.
///
/// Each suffix of min_length letters or more is looked up among the sorted reads, in expected
/// constant time, plus a binary search if several reads start with the same word of letters. Each
/// overlap then costs O(1); with `irreducible`, so does each that is dropped, times a logarithm.
class OverlapFinder {
 public:
  /// Sorts the reads, and finds the contained ones. `reads` must outlive this.
  OverlapFinder(const Text& reads, const OverlapOptions& options);
  ~OverlapFinder();

  /// Whether a read was not dropped as contained.
  bool keeps(RecordNumber read) const { return contained_.empty() || contained_[read.value] == 0; }

  /// About how many overlaps there are, from a sample of the reads; 0 if those are very few.
  double estimate() const;

  /// An overlap and its reverse complement are one. It is given from the forward strands if it can
  /// be, and else from the earlier read. Overlaps come by the read and strand that they are from,
  /// then longest first, then in input order. Parallel; memory does not grow with their number.
  void find(const Sink<Overlap>& sink) const;

 private:
  class Task;

  const Text& text_;
  OverlapOptions options_;
  std::unique_ptr<Lce> lce_;
  Bytes contained_;
  std::unique_ptr<detail::ReadTable> table_;
};

}  // namespace sapwood
