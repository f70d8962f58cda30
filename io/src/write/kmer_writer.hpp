// The tables of `kmers`: counts, places and the histogram.
#pragma once

#include "sapwood/results.hpp"
#include "text/letter_view.hpp"
#include "write/output.hpp"

namespace sapwood::io {

/// Writes the k-mers of one text as TSV. Bytes of the text alphabet are escaped by as_ascii().
class KmerWriter {
 public:
  static constexpr std::string_view count_header = "#kmer\tcount\n";
  static constexpr std::string_view place_header = "#kmer\tcount\tsequence\tstart\tend\tstrand\n";

  KmerWriter(const Text& text, Length k, Output& out)
      : text_(text), letters_(text.letters.view()), k_(k), out_(out) {}

  void write(std::span<const Kmer> kmers);
  void write(std::span<const KmerPlace> places);

 private:
  std::string_view spelled(const Kmer& kmer);

  const Text& text_;
  LetterView letters_;
  Length k_;
  Output& out_;
  std::string spelled_;
};

/// With its header.
void write_histogram(std::span<const HistogramBar> bars, Output& out);

}  // namespace sapwood::io
