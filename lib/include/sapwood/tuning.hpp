// Settings that decide how the sorter works, and not what it finds. They are no part of the stable
// interface, and are here only because stable option structs hold them.
#pragma once

#include <cstdint>
#include <optional>

#include "sapwood/base/shard.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood {

/// For queries of the longest common extension (LCE), which turn from plain comparison to a sorted
/// sample of the suffixes once that pays.
struct ExtensionOptions {
  /// The mean distance between sampled positions.
  Length spacing = 112;
  /// Letters of long comparisons, per letter of text, after which the sample is built.
  Length patience = 1024;
  /// The sample is made sparser to fit in this. 0 stands for half of the memory to spare.
  std::uint64_t most_bytes = 0;
};

/// The defaults suit any input. Tests shrink them to reach every path with little text.
struct SortOptions {
  /// Rows that are handed over at a time.
  Length range_rows = Length{1} << 16;
  /// Suffixes listed per scan of the text, at 16 bytes each. 0 takes a tenth of them, or a sixth
  /// among short records, since a scan costs less than touching new memory does; or fewer if the
  /// budget demands it.
  Length pass_rows = 0;
  ExtensionOptions extension;
  /// Sorts only its share of the suffix order.
  Shard shard;
  /// If not 0, leaves out suffixes that begin no maximal repeat of at least this length, which are
  /// most. An index of the rest serves only to find such repeats, their pairs and their documents.
  /// A shard leaves out none.
  Length only_repeats_of = 0;
  /// 0 sorts the suffixes directly. Any other value sorts them through a prefix-free parse, if that
  /// fits in memory, whose phrases are longer than this. By default the text decides.
  std::optional<unsigned> trigger_gap = std::nullopt;
};

}  // namespace sapwood
