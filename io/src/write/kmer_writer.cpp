// Spells each k-mer from its place in the text, and writes its row.

#include "write/kmer_writer.hpp"

#include "write/record_names.hpp"

namespace sapwood::io {
namespace {

// Sorted k-mers lie all over the text, so their letters are prefetched this many rows ahead.
constexpr std::size_t kmers_ahead = 24;

}  // namespace

std::string_view KmerWriter::spelled(const Kmer& kmer) {
  spelled_.resize(k_);
  letters_.spell(kmer.letters, spelled_);
  // A line that starts with # would pass for a header.
  if (text_.alphabet() == Alphabet::text) spelled_ = as_ascii(spelled_, "#");
  return spelled_;
}

void KmerWriter::write(std::span<const Kmer> kmers) {
  for (std::size_t i = 0; i < kmers.size(); ++i) {
    if (i + kmers_ahead < kmers.size()) letters_.prefetch(kmers[i + kmers_ahead].letters);
    out_.row(spelled(kmers[i]), kmers[i].count);
  }
}

void KmerWriter::write(std::span<const KmerPlace> places) {
  RecordNames names(text_);
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (i + kmers_ahead < places.size()) letters_.prefetch(places[i + kmers_ahead].kmer.letters);
    const auto& [kmer, place] = places[i];
    out_.row(spelled(kmer), kmer.count, names[place.record], place.start, place.start + k_,
             sign_of(place.strand));
  }
}

void write_histogram(std::span<const HistogramBar> bars, Output& out) {
  out << "#count\tkmers\n";
  for (const auto& [count, kmers] : bars) out.row(count, kmers);
}

}  // namespace sapwood::io
