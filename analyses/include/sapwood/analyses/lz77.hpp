// The greedy Lempel-Ziv (LZ77) factorization of a text.
#pragma once

#include <string>

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

enum class PhraseStyle : std::uint8_t {
  /// A copy and then a letter, unless the record ends first.
  triples,
  /// A copy or a letter.
  factors,
};

struct Lz77Options {
  PhraseStyle style = PhraseStyle::triples;
  detail::WorkTuning tuning;
};

/// Parses the forward strand from left to right. Each copy is the longest previous factor, from its
/// leftmost place. No copy crosses a wildcard, but where one wildcard is repeated, all after the
/// first are a copy at distance 1. An empty record is one empty phrase. Letters are those of
/// Text::spell().
///
/// Linear time, and one stored position of memory for each letter. Sources are found in parallel.
void parse_lz77(const Index& index, const Lz77Options& options, const Sink<Phrase>& sink);

/// Appends a phrase's letters to those of all phrases before it. Throws std::invalid_argument if it
/// copies from outside them.
void append_phrase(const Phrase& phrase, std::string& letters);

}  // namespace sapwood
