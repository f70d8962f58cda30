// Writes repeats, their copies, repeat pairs and tandem repeats as TSV, BED, BEDPE, GFF3 or FASTA.
#pragma once

#include <variant>

#include "sapwood/results.hpp"
#include "write/output.hpp"
#include "write/parallel_lines.hpp"
#include "write/record_names.hpp"

namespace sapwood::io {

enum class RepeatFormat : std::uint8_t { tsv, bed, bedpe, gff3, fasta };

/// The format that is spelled as its enumerator is. Throws std::invalid_argument.
RepeatFormat repeat_format(std::string_view name);

/// Writes repeats of one kind, and numbers them from 1.
class RepeatWriter {
 public:
  /// Writes the format's preamble. `tsv_header` is that of the results to come, and
  /// `copy_type` is what GFF3 calls a copy.
  RepeatWriter(const Text& text, RepeatFormat format, std::string_view tsv_header, Output& out,
               std::string_view copy_type = "repeat_region");

  static constexpr std::string_view repeat_header = "#id\tlength\tcopies\tsequence\tstart\tend\n";
  static constexpr std::string_view document_count_header =
      "#id\tlength\tcopies\tdocuments\tsequence\tstart\tend\n";
  /// TSV, with the documents if they were counted; or FASTA.
  void write(std::span<const Repeat> repeats);

  static constexpr std::string_view copy_header =
      "#id\tlength\tdocument\tsequence\tstart\tend\tstrand\n";
  /// TSV, BED or GFF3; or FASTA of each first copy.
  void write(std::span<const RepeatCopy> copies);

  static constexpr std::string_view pair_header =
      "#sequence1\tstart1\tend1\tsequence2\tstart2\tend2\tid\tlength\tstrand1\tstrand2\n";
  /// BEDPE or TSV. In other formats, a pair is a repeat with two copies.
  void write(std::span<const RepeatPair> pairs);

  static constexpr std::string_view run_header = "#sequence\tstart\tend\tperiod\n";
  /// Any format but BEDPE.
  void write(std::span<const TandemRun> runs);

 private:
  template <class Rows, class Id>
  void write_row(const RepeatCopy& copy, Id id, Rows& rows) const;
  void write_rows_in_parallel(std::span<const RepeatCopy> copies);
  void write_copy(const RepeatCopy& copy);
  void begin_feature(std::string_view type, const Place& place, Length length);
  void write_letters(const Place& place, Length length, std::string_view key, Length value);

  const Text& text_;
  RepeatFormat format_;
  Output& out_;
  std::string copy_type_;
  RecordNames names_;
  RecordNames second_names_;
  Serial id_;
  std::vector<std::uint64_t> ids_;
  ParallelLines<std::monostate> lines_{out_};
};

}  // namespace sapwood::io
