// Tells files of sequences from earlier results, which can start in the same way.

#include "read/sequence_files.hpp"

#include "parse/foreign_format.hpp"
#include "parse/parsers.hpp"
#include "parse/text_format.hpp"

namespace sapwood::io {
namespace {

using detail::SequenceLines;
using detail::TextFormat;

// MUMmer's list of matches has headers like FASTA's.
bool fasta_has_letters(SequenceLines& lines) {
  while (!lines.done() && (lines.line().front() == '>' || lines.is_comment())) lines.advance();
  return !lines.done() && !detail::is_mummer_match(lines.indented_line());
}

bool graph_has_letters(SequenceLines& lines) {
  for (; !lines.done(); lines.advance()) {
    const std::vector<std::string_view> fields = detail::fields_of(lines.line());
    if (fields[0] == "S" && fields.size() > 2 && fields[2] != "*") return true;
  }
  return false;
}

// Whether the second and third fields are numbers, as in BED. A line of results starts with a
// record's name, and looks like GFA if that is S, or like FASTQ if it starts with '@'.
bool starts_with_coordinates(SequenceLines& lines) {
  return std::ranges::all_of(lines.upcoming(2, 1000), [](std::string_view line) {
    return detail::are_numbers(detail::fields_of(line), 1, 3);
  });
}

Contents contents_of_text(SequenceLines& lines) {
  const auto if_so = [](bool holds) { return holds ? Contents::sequences : Contents::other; };
  if (lines.done()) return Contents::other;
  // Results too may have a column of sequences, but they have a header with # or are BED.
  const bool like_results =
      lines.line().front() == '#' || detail::describe_foreign_table({{std::string(lines.line())}});
  const TextFormat format = detail::recognise_text(lines, Alphabet::dna).format;
  const bool marked =
      format == TextFormat::fasta || format == TextFormat::fastq || format == TextFormat::gfa;
  if (marked && starts_with_coordinates(lines)) return Contents::other;
  switch (format) {
    case TextFormat::fasta:
      return if_so(fasta_has_letters(lines));
    case TextFormat::sam:
      return Contents::alignments;
    case TextFormat::gfa:
      return graph_has_letters(lines) ? Contents::graph : Contents::other;
    case TextFormat::table:
      return if_so(!like_results);
    case TextFormat::bare:
      // The first line may be a title.
      return if_so(std::ranges::any_of(lines.upcoming(2, 1000), [](std::string_view line) {
        return line.find('\t') == std::string_view::npos && detail::resembles_sequence(line);
      }));
    default:
      return Contents::sequences;
  }
}

}  // namespace

Contents contents_of(const std::string& path) {
  try {
    detail::RawInput raw(path);
    if (raw.holds_binary_alignments()) return Contents::alignments;
    auto input = detail::UnpackedInput::open(std::move(raw));
    if (input->is_unreadable()) return Contents::unknown;
    if (detail::starts_two_bit(input->start())) return Contents::sequences;
    SequenceLines lines(LineReader(std::move(input)), false);
    return contents_of_text(lines);
  } catch (const Error&) {
    // It is empty, binary, or of a format that holds no sequences.
    return Contents::other;
  }
}

Contents contents_of_format(std::string_view format) {
  if (format == "fasta") return Contents::sequences;
  if (format == "gfa") return Contents::graph;
  return format == "sam" || format == "bam" ? Contents::alignments : Contents::other;
}

Contents contents_of_results(std::string_view start) {
  // MUMmer's format has a blank after the mark.
  if (start.starts_with('>') && !start.starts_with("> ")) return Contents::sequences;
  if (start.starts_with("H\tV")) return Contents::graph;
  return start.starts_with("@HD") ? Contents::alignments : Contents::other;
}

}  // namespace sapwood::io
