// Longest common extensions (LCE) and range minima over the LCP array of an index.
#pragma once

#include <memory>
#include <optional>

// Not needed here, but programs written against version 0.1.0 may rely on getting it.
#include <variant>

#include "sapwood/store/index.hpp"

namespace sapwood {

/// Constant-time answers about the suffixes of an index, from its inverse suffix array and range
/// minima over its LCPs. About 15 bytes a row, and twice that past 2^32 positions. Thread-safe.
class CommonPrefixes {
 public:
  /// Reads all rows. O(n). The index must outlive this.
  explicit CommonPrefixes(const Index& index);
  CommonPrefixes(CommonPrefixes&& other) noexcept;
  CommonPrefixes& operator=(CommonPrefixes&& other) noexcept;
  ~CommonPrefixes();

  /// The row of the suffix that starts `at`, or nothing at a sentinel. O(1).
  std::optional<RowNumber> row_of(Position at) const;

  /// The least LCP among `rows`, of which there must be one or more. O(1).
  Length least_lcp(RowRange rows) const;

  /// The longest common extension: how many letters two suffixes share, which is 0 at a sentinel.
  /// O(1).
  Length extension(Position left, Position right) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace sapwood
