// Tells the formats that are text apart, by their first lines.
#pragma once

#include "parse/pattern_table.hpp"
#include "parse/sequence_lines.hpp"

namespace sapwood::io::detail {

enum class TextFormat : std::uint8_t {
  fasta,
  fastq,
  sam,
  flat_file,
  gfa,
  /// Of patterns and their names.
  table,
  /// No header: one sequence, or a list of patterns.
  bare,
};

struct RecognisedText {
  TextFormat format = TextFormat::bare;
  /// Only of a table.
  TableLayout layout;
  /// Says that a title was passed over, if one was.
  std::string warning;
};

/// Passes comments, titles and GFF3's annotation, and stops where the format's parser starts.
/// `patterns` is their alphabet, if patterns are wanted. Throws Error if the file is empty, or of a
/// format that is known and holds nothing that can be read.
RecognisedText recognise_text(SequenceLines& lines, std::optional<Alphabet> patterns);

/// Whether a line is likelier to be letters of a sequence, if with mistakes, than words.
bool resembles_sequence(std::string_view line);

/// Whether the line starts GFF3, with its version or with a feature.
bool starts_gff(std::string_view line);
/// Goes from there to the first header of its FASTA section. Throws Error if it has none.
void pass_annotation(SequenceLines& lines);

}  // namespace sapwood::io::detail
