// The interface of a parser, and for each input format the function that makes one.
#pragma once

#include "parse/pattern_table.hpp"
#include "parse/sequence_lines.hpp"
#include "read/sequence_reader.hpp"

namespace sapwood::io::detail {

/// Reads one format.
class SequenceParser {
 public:
  virtual ~SequenceParser() = default;

  /// Appends to `batch` until it is full or the file ends.
  virtual void fill(SequenceBatch& batch) = 0;
  virtual std::uint64_t bytes_read() const = 0;
};

/// Reads a format that is text.
class LineParser : public SequenceParser {
 public:
  LineParser(SequenceLines sequence_lines, ReadOptions read_options)
      : lines(std::move(sequence_lines)), options(std::move(read_options)) {}

  std::uint64_t bytes_read() const final { return lines.reader().bytes_read(); }

 protected:
  /// Starts the record of the present line, a FASTA or FASTQ header. One without a name gets one.
  void start_record(SequenceBatch& batch);

  SequenceLines lines;
  ReadOptions options;

 private:
  std::uint32_t nameless_records_ = 0;
};

using ParserPointer = std::unique_ptr<SequenceParser>;

/// Also for sequence with no header, and for the FASTA section of GFF3.
ParserPointer make_fasta_parser(SequenceLines lines, const ReadOptions& options);
ParserPointer make_fastq_parser(SequenceLines lines, const ReadOptions& options);
/// One pattern on each line.
ParserPointer make_list_parser(SequenceLines lines, const ReadOptions& options);
ParserPointer make_table_parser(SequenceLines lines, const ReadOptions& options,
                                TableLayout layout);

bool starts_gfa(std::string_view line);
ParserPointer make_gfa_parser(SequenceLines lines, const ReadOptions& options);

/// GenBank and EMBL, and their kin for proteins.
bool starts_flat_file(std::string_view line);
ParserPointer make_flat_file_parser(SequenceLines lines, const ReadOptions& options);

/// With or without its header.
bool starts_sam(std::string_view line);
ParserPointer make_sam_parser(SequenceLines lines, const ReadOptions& options);

bool starts_two_bit(std::string_view start);
ParserPointer make_two_bit_parser(std::unique_ptr<UnpackedInput> input, const ReadOptions& options);

/// Also for CRAM.
ParserPointer make_bam_parser(RawInput raw, const ReadOptions& options);

}  // namespace sapwood::io::detail
