#pragma once

#include <variant>

#include "sapwood/sort/range_minimum.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

/// Constant-time answers about the suffixes of an index, from its inverse suffix array and range
/// minima over its LCPs. About 15 bytes a row, and twice that past 2^32 positions. Thread-safe.
class CommonPrefixes {
 public:
  /// Reads all rows. O(n). The index must outlive this.
  explicit CommonPrefixes(const Index& index);

  /// The row of the suffix that starts `at`, or nothing at a stop. O(1).
  std::optional<RowNumber> row_of(Position at) const;

  /// The least LCP among `rows`, of which there must be one or more. O(1).
  Length least_lcp(RowRange rows) const;

  /// The longest common extension: how many letters two suffixes share, which is 0 at a stop. O(1).
  Length extension(Position left, Position right) const;

 private:
  template <class Number>
  struct Tables {
    Tables() = default;
    Tables(const RowTable& table, Length positions);

    // For each position, its row + 1.
    Buffer<Number> rows;
    RangeMinimum<Number> lcps;
  };

  LetterView letters_;
  Length row_count_;
  std::variant<Tables<std::uint32_t>, Tables<std::uint64_t>> tables_;
};

}  // namespace sapwood
