// The suffix sorter, which streams the suffix array and the LCP array without holding them whole.
#pragma once

#include "sapwood/text/letters.hpp"
#include "sapwood/tuning.hpp"
#include "sort/row_sink.hpp"

namespace sapwood {

/// Sorts the suffixes of a text and finds their LCPs, in parallel: through its prefix-free parse if
/// it is redundant and the parse fits in memory, and otherwise directly.
///
/// The rows come in *ranges* of range_rows, so the cuts between them do not depend on the method,
/// the threads, the budget or the shards. Only with only_repeats_of do they, and then the rows may
/// too. Throws TooLittleMemory, before any row, unless there is also room for the `kept_bytes` of
/// the caller.
void sort_suffixes(const Letters& letters, const SortOptions& options, std::uint64_t kept_bytes,
                   const RowSink& sink);

/// The same, with the calls of sort_with_states().
template <class State, class Produce, class Consume>
void sort_suffixes(const Letters& letters, const SortOptions& options, std::uint64_t kept_bytes,
                   const Produce& produce, const Consume& consume) {
  sort_with_states<State>(
      [&](const RowSink& sink) { sort_suffixes(letters, options, kept_bytes, sink); }, produce,
      consume);
}

}  // namespace sapwood
