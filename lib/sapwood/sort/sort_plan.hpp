#pragma once

#include "sapwood/base/shard.hpp"
#include "sapwood/sort/extension.hpp"

namespace sapwood {

/// The defaults suit any input. Tests shrink them to reach every path with little text.
struct SortOptions {
  /// Rows that are handed over at a time, about.
  Length range_rows = Length{1} << 16;
  /// Suffixes listed per scan of the text, at 16 bytes each. 0 takes a tenth of them, since a scan
  /// costs less than touching new memory does, or fewer if the budget demands it.
  Length pass_rows = 0;
  ExtensionOptions extension;
  /// Sorts only its share of the suffix order.
  Shard shard;
  /// If not 0, leaves out suffixes that begin no maximal repeat of at least this length, which are
  /// most. An index of the rest serves only to find such repeats, their pairs and their documents.
  Length only_repeats_of = 0;
};

/// How a sort divides up its work, and the memory that can be spared.
struct SortPlan {
  /// Throws TooLittleMemory. `kept_bytes` are what the caller will fill meanwhile.
  SortPlan(Length positions, const SortOptions& options, std::uint64_t kept_bytes);

  /// The least memory in which a text of so many positions can be sorted.
  static std::uint64_t least_bytes(Length positions, const SortOptions& options);

  /// A bucket with more rows is split. This does not depend on memory or threads.
  Length most_bucket_rows;
  Length pass_rows = 0;
  /// Ranges that are under way at once.
  std::size_t slots = 1;
  ExtensionOptions extension;
  /// All that it means to fill.
  std::uint64_t bytes = 0;
};

}  // namespace sapwood
