// Reads the records of one sequence file, a batch at a time.
#pragma once

#include <memory>
#include <optional>

#include "read/sequence_batch.hpp"
#include "sapwood/io/cram_options.hpp"

namespace sapwood::io {
class LineReader;
namespace detail {
class SequenceParser;
class UnpackedInput;
}  // namespace detail

struct ReadOptions {
  /// The name for sequence that has no header, or no name in it. It is needed unless patterns are
  /// read.
  std::optional<std::string> headerless_name;
  /// The alphabet, if patterns are read. The file may then be a list or a table of them.
  std::optional<Alphabet> patterns;
  /// Ends batches between records only.
  bool whole_records = false;
  bool keep_qualities = false;
  /// Drops the gap characters of an alignment, of which there is otherwise a warning.
  bool drop_gaps = false;
  CramOptions cram;
  Warn warn = [](const std::string&) {};

  /// Whether every byte of a line is a letter.
  bool any_bytes() const { return patterns == Alphabet::text; }
};

/// The warning for a file with gap characters that are not dropped.
std::string gap_warning(const std::string& file);

/// Reads FASTA, FASTQ, GenBank, EMBL, GFF3, GFA, 2bit, SAM, BAM or CRAM, told apart by content.
/// Anything malformed or cut short is an Error that names the file, and the line or record.
class SequenceReader {
 public:
  SequenceReader(const std::string& path, const ReadOptions& options);
  ~SequenceReader();

  const std::string& name() const { return name_; }
  /// Whether the file is a table, or starts with sequence and not with a header.
  bool headerless() const { return headerless_; }
  /// Of the file as it is stored.
  std::uint64_t bytes_read() const;

  /// Replaces `batch` by the next megabyte or so. Returns false, and leaves it empty, at the end.
  bool read(SequenceBatch& batch);
  /// Runs `work`, which may call read(), while a free thread unpacks the text of the next batches.
  void unpack_ahead_of(const std::function<void()>& work);

 private:
  void open_text(LineReader reader);
  void handle_gaps(SequenceBatch& batch);

  ReadOptions options_;
  std::string name_;
  std::unique_ptr<detail::SequenceParser> parser_;
  // The parser's, if the format is text.
  detail::UnpackedInput* text_ = nullptr;
  bool headerless_ = false;
  bool started_ = false;
  bool any_letters_ = false;
  bool any_gaps_ = false;
};

}  // namespace sapwood::io
