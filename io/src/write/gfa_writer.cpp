// The S and L lines of string graphs and of de Bruijn graphs.

#include "write/gfa_writer.hpp"

#include "write/record_names.hpp"

namespace sapwood::io {

void write_segment(const Text& reads, RecordNumber read, Output& out) {
  const Length length = reads.record(read).length;
  std::string letters;
  if (reads.alphabet() != Alphabet::text) reads.spell(read, 0, length, letters);
  const char unknown = unknown_letter(reads.alphabet());
  for (char& letter : letters) letter = letter < 'A' ? unknown : letter;
  if (letters.empty()) letters = '*';
  out << "S\t" << as_gfa_name(reads.name(read)) << '\t' << letters << "\tLN:i:" << length << '\n';
}

void write_links(const Text& reads, std::span<const Overlap> overlaps, Output& out) {
  RecordNames from_names(reads, as_gfa_name);
  RecordNames to_names(reads, as_gfa_name);
  for_each_fetching_names(
      reads, overlaps, [](const Overlap& overlap) { return overlap.to.record; },
      [&](const Overlap& overlap) {
        const auto& [from, to, length] = overlap;
        out << "L\t" << from_names[from.record] << '\t' << sign_of(from.strand) << '\t'
            << to_names[to.record] << '\t' << sign_of(to.strand) << '\t' << length << "M\n";
      });
}

void write_segments(std::span<const Unitig> unitigs, Output& out) {
  for (const auto& [number, letters, kmer_count] : unitigs) {
    out << "S\t" << number + 1 << '\t' << letters << "\tLN:i:" << letters.size()
        << "\tKC:i:" << kmer_count << '\n';
  }
}

void write_links(std::span<const UnitigLink> links, Length overlap, Output& out) {
  const std::string cigar = std::to_string(overlap) + 'M';
  for (const auto& [from, from_strand, to, to_strand] : links) {
    out.row('L', from + 1, sign_of(from_strand), to + 1, sign_of(to_strand), cigar);
  }
}

}  // namespace sapwood::io
