// Writes matches in the format of MUMmer 3.
#pragma once

#include "sapwood/results.hpp"
#include "write/output.hpp"
#include "write/record_names.hpp"

namespace sapwood::io {

/// Writes matches as `mummer -b -c -F` does: a heading for each strand of each query record, and
/// under it the reference record, the 1-based starts in reference and query, and the length. On the
/// reverse strand, the query start is the forward position of the match's rightmost letter.
class MummerWriter {
 public:
  MummerWriter(const Text& reference, const Text& query, Output& out);

  /// Matches must come in order of query record and strand.
  void write(std::span<const Match> matches);
  /// Writes the headings that no match has called for, of the strands that start before a position
  /// of the query's text.
  void write_headings_before(Position end) { write_headings_up_to(strands_before(end)); }
  /// Leaves them to another shard.
  void skip_headings_before(Position end) { headings_ = strands_before(end); }

 private:
  std::uint64_t strands_before(Position end) const;
  void write_headings_up_to(std::uint64_t count);
  void write_number(std::uint64_t number);

  const Text& query_;
  Output& out_;
  RecordNames reference_names_;
  RecordNames query_names_;
  std::uint64_t strands_;
  std::size_t name_width_ = 0;
  std::uint64_t headings_ = 0;
};

}  // namespace sapwood::io
