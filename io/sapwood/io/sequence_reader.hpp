#pragma once

#include <memory>
#include <optional>

#include "sapwood/io/cram_options.hpp"
#include "sapwood/io/sequence_batch.hpp"

namespace sapwood::io {
namespace detail {
class SequenceParser;
}

struct ReadOptions {
  /// The name for sequence that no header precedes. Without one, the file may be a list of
  /// patterns instead: each line is then a record, and its own name.
  std::optional<std::string> headerless_name;
  /// Takes every byte of a line as a letter, for patterns in the text alphabet.
  bool any_bytes = false;
  /// Ends batches between records only.
  bool whole_records = false;
  bool keep_qualities = false;
  CramOptions cram;
  Warn warn = [](const std::string&) {};
};

/// Reads FASTA, FASTQ, GenBank, EMBL, SAM, BAM or CRAM, told apart by content. Anything malformed
/// or cut short is an Error that names the file, and the line or record.
class SequenceReader {
 public:
  SequenceReader(const std::string& path, const ReadOptions& options);
  ~SequenceReader();

  const std::string& name() const { return name_; }
  /// Whether the file starts with sequence, not with a header.
  bool headerless() const { return headerless_; }
  /// Of the file as it is stored.
  std::uint64_t bytes_read() const;

  /// Replaces `batch` by the next megabyte or so. Returns false, and leaves it empty, at the end.
  bool read(SequenceBatch& batch);

 private:
  std::string name_;
  std::unique_ptr<detail::SequenceParser> parser_;
  bool headerless_ = false;
  bool started_ = false;
  bool any_letters_ = false;
};

}  // namespace sapwood::io
