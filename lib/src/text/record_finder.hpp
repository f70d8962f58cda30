// From text positions to records, for callers that ask about many.
#pragma once

#include "sapwood/text/text.hpp"

namespace sapwood {

/// Where a letter of either strand comes from.
struct Origin {
  /// The letter itself, or on the reverse strand the one that it complements.
  Position forward;
  std::uint32_t document = 0;
  Strand strand = Strand::forward;

  /// The first forward position of the `length` letters that start here.
  Position start(Length length) const {
    return strand == Strand::forward ? forward : forward - (length - 1);
  }
};

/// Finds the records of many positions, in O(1) each unless record lengths are very uneven, and
/// else in O(log records). About 40 bytes a record. Thread-safe.
class RecordFinder {
 public:
  explicit RecordFinder(const Text& text);

  /// The last record that starts at or before `at`, which must lie in the text.
  RecordNumber record_of(Position at) const {
    const std::uint32_t* bounds = &coarse_[at.value >> shift_];
    std::size_t first = bounds[0];
    for (std::size_t count = bounds[1] - first + 1; count > 1; count -= count / 2) {
      first += extents_[first + count / 2].start <= at ? count / 2 : 0;
    }
    return RecordNumber(first);
  }

  Origin origin_of(Position at) const {
    const Extent& extent = extents_[record_of(at).value];
    const bool forward = at < extent.end;
    return {forward ? at : extent.end - (at - extent.end), extent.document,
            forward ? Strand::forward : Strand::reverse};
  }

  /// The place of the `length` letters that start at the forward position `start`. Throws
  /// DamagedIndex if they do not lie in one record.
  Place place_of(Position start, Length length, Strand strand) const;

 private:
  struct Extent {
    Position start;
    Position end;
    std::uint32_t document = 0;
  };

  Length size_;
  Buffer<Extent> extents_;
  // The record of every 2^shift_-th position.
  Buffer<std::uint32_t> coarse_;
  unsigned shift_ = 0;
};

}  // namespace sapwood
