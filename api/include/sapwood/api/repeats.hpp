// The jobs that find, mask and factor out the repeats of a source.
#pragma once

#include <array>

#include "sapwood/analyses/lz77.hpp"
#include "sapwood/api/request.hpp"

namespace sapwood::api {

struct RepeatsOptions {
  static constexpr std::array formats = {"tsv", "bed", "bedpe", "gff3", "fasta"};
  enum class Kind : std::uint8_t { maximal, supermaximal, near_supermaximal, pairs, tandem };
  /// In the order of Kind.
  static constexpr std::array kind_names = {"maximal", "supermaximal", "near-supermaximal", "pairs",
                                            "tandem"};

  Kind kind = Kind::maximal;
  Length min_length = 20;
  /// In a tandem repeat, copies are periods.
  Length min_copies = 2;
  Length max_copies = ~Length{0};
};

/// Does what `sapwood repeats` does. It has shards.
Summary repeats(const Source& source, const RepeatsOptions& options = {},
                const Destination& to = {}, const Job& job = Job::current());

struct MaskOptions {
  static constexpr std::array formats = {"bed", "fasta"};

  Length min_length = 20;
  Length min_copies = 2;
  /// Writes FASTA with N for repeats, or X in protein.
  bool hard = false;
  /// Writes FASTA without the lower case of the input.
  bool upper_case = false;
};

/// Does what `sapwood mask` does. It has a plot.
Summary mask(const Source& source, const MaskOptions& options = {}, const Destination& to = {},
             const Job& job = Job::current());

struct Lz77JobOptions {
  static constexpr std::array formats = {"tsv"};

  PhraseStyle style = PhraseStyle::triples;
  /// Writes only the counts.
  bool summary = false;
  /// Takes the source as a parse, and gives its records back.
  bool decode = false;
};

/// Does what `sapwood lz77` does. A parse is of the forward strand.
Summary lz77(const Source& source, const Lz77JobOptions& options = {}, const Destination& to = {},
             const Job& job = Job::current());

}  // namespace sapwood::api
