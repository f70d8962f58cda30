#pragma once

#include <string>
#include <vector>

#include "sapwood/io/line_reader.hpp"
#include "sapwood/text/text_builder.hpp"

namespace sapwood::io {

/// Parsed records, of which the first may have begun in the batch before.
struct SequenceBatch {
  struct Start {
    std::size_t header_end = 0;
    std::size_t letters_begin = 0;
    std::uint32_t line_width = 0;
  };

  std::string headers;
  std::string letters;
  /// One for each letter, if they are kept and the file has them.
  std::string qualities;
  std::vector<Start> starts;

  void append_to(TextBuilder& builder) const;
};

struct ReadOptions {
  /// The name for sequence that no header precedes. Without one, the file may be a list of
  /// patterns instead: each line is then a record, and its own name.
  std::optional<std::string> headerless_name;
  /// Takes every byte of a line as a letter, for patterns in the text alphabet.
  bool any_bytes = false;
  /// Ends batches between records only.
  bool whole_records = false;
  bool keep_qualities = false;
};

/// Parses FASTA and FASTQ. Anything malformed or cut short is an Error that names file and line.
class SequenceReader {
 public:
  SequenceReader(const std::string& path, ReadOptions options);

  const std::string& name() const { return lines_.name(); }
  /// Whether the file starts with sequence, not with a header.
  bool headerless() const { return headerless_; }

  /// Replaces `batch` by the next megabyte or so. Returns false, and leaves it empty, at the end.
  bool read(SequenceBatch& batch);

 private:
  enum class Format : std::uint8_t { fasta, fastq, list };

  void advance();
  bool batch_may_end() const;
  void read_fasta_line(SequenceBatch& batch);
  void read_fastq_record(SequenceBatch& batch);
  void read_qualities(SequenceBatch& batch);
  void read_listed_pattern(SequenceBatch& batch);
  void start_record(std::string_view header, SequenceBatch& batch) const;
  void append_letters(std::string_view line, std::string& letters) const;
  void append_untidy_letters(std::string_view line, std::string& letters) const;

  LineReader lines_;
  ReadOptions options_;
  Format format_ = Format::fasta;
  bool headerless_ = false;
  bool started_ = false;
  // The next line that is not blank.
  std::optional<std::string_view> line_;
  // Sequence lines of the present FASTA record so far.
  std::uint64_t record_lines_ = 0;
};

}  // namespace sapwood::io
