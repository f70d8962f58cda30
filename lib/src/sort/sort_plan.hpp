// How a sort fits into its memory budget.
#pragma once

#include "sapwood/tuning.hpp"
#include "sort/lce.hpp"

namespace sapwood {

/// How a sort divides up its work, and the memory that can be spared.
struct SortPlan {
  /// Throws TooLittleMemory. `kept_bytes` are what the caller will fill meanwhile.
  SortPlan(Length positions, bool short_segments, const SortOptions& options,
           std::uint64_t kept_bytes);

  /// Throws std::invalid_argument.
  static void expect_valid(const SortOptions& options);

  /// The least memory in which a text of so many positions can be sorted.
  static std::uint64_t least_bytes(Length positions, const SortOptions& options);

  /// A bucket with more rows is split. This does not depend on memory or threads.
  Length most_bucket_rows;
  Length pass_rows = 0;
  /// Tasks that are under way at once.
  std::size_t slots = 1;
  ExtensionOptions extension;
  /// All the memory that the sort means to fill.
  std::uint64_t bytes = 0;
};

/// The whole ranges, of `rows` in all, that fall to the options' shard.
RowRange rows_of_shard(Length rows, const SortOptions& options);

}  // namespace sapwood
