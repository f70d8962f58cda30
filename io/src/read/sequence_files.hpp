// Classifies what a file holds, so that results do not replace sequences by mistake.
#pragma once

#include <cstdint>
#include <string>

namespace sapwood::io {

/// What a file holds, as far as it matters to whoever would replace it.
enum class Contents : std::uint8_t {
  /// No sequences in a format that sapwood reads.
  other,
  /// SAM, BAM or CRAM.
  alignments,
  /// GFA, with sequences.
  graph,
  /// Sequences in any other format.
  sequences,
  /// Compressed data that is too damaged to tell.
  unknown,
};

/// Judges a regular file by its first lines, so one that is damaged further on still counts. Only
/// GFF3 and GFA may have to be read to their end.
Contents contents_of(const std::string& path);

/// What results hold, by the name of their format.
Contents contents_of_format(std::string_view format);
/// The same, by their first three bytes.
Contents contents_of_results(std::string_view start);

}  // namespace sapwood::io
