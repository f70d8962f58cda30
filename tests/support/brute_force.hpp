// Oracles that follow the definitions on plain strings, and use none of the library's algorithms.
#pragma once

#include <ostream>

#include "sapwood/results.hpp"
#include "sort/row.hpp"
#include "support/samples.hpp"

namespace sapwood::test {

/// A symbol for each letter, and 0 for each wildcard.
using Symbols = std::u16string;
using SymbolView = std::u16string_view;

Symbols symbols_of(std::string_view letters, const TextOptions& options);
/// One strand of one record.
Symbols symbols_of(const Sample& sample, std::size_t record, Strand strand);
/// The whole text, position for position, with the sentinel 0 around each strand of each record.
Symbols laid_out(const Sample& sample);

std::vector<Strand> strands_of(const Sample& sample);
/// The longest common extension (LCE) of two starts, which ends at a sentinel or wildcard.
std::size_t shared_length(SymbolView left, SymbolView right);

std::vector<Row> sorted_rows(const Sample& sample);

/// Every start of `pattern` in `text`.
std::vector<std::size_t> occurrences(SymbolView text, SymbolView pattern);

struct BruteMatch {
  Match match;
  Symbols letters;
};

/// In the documented order.
std::vector<BruteMatch> maximal_matches(const Sample& reference, const Sample& query,
                                        std::size_t min_length);

/// A sink that appends to `results`.
template <class Result>
Sink<Result> collect_in(std::vector<Result>& results) {
  return [&](std::span<const Result> more) {
    results.insert(results.end(), more.begin(), more.end());
  };
}

}  // namespace sapwood::test

namespace sapwood {

std::ostream& operator<<(std::ostream& out, const Row& row);
std::ostream& operator<<(std::ostream& out, const Place& place);
std::ostream& operator<<(std::ostream& out, const Hit& hit);
std::ostream& operator<<(std::ostream& out, const Match& match);

}  // namespace sapwood
