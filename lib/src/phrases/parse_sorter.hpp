// The method of sorting suffixes whose cost falls with redundancy: through a prefix-free parse.
#pragma once

#include "phrases/prefix_free_parse.hpp"
#include "sort/row_sink.hpp"

namespace sapwood {

/// As sort_suffixes(). The suffixes of the dictionary are sorted directly, and expanded as they
/// come. With only_repeats_of, those that follow one letter wherever they occur are dropped
/// unexpanded.
void sort_by_parse(const Letters& letters, const PrefixFreeParse& parse, const SortOptions& options,
                   std::uint64_t kept_bytes, const RowSink& sink);

/// The least memory that it takes beside the parse and the sort of the dictionary.
std::uint64_t least_bytes_to_expand(const SortOptions& options);

}  // namespace sapwood
