// What the parsers of SAM, BAM and CRAM share: the way from an alignment back to its read.
#pragma once

#include "read/sequence_reader.hpp"

namespace sapwood::io::detail {

/// A record of SAM, BAM or CRAM, as it is stored.
struct AlignedRead {
  std::string_view name;
  std::uint64_t flags = 0;
  bool hard_clipped = false;
  std::string_view letters;
  /// As FASTQ has them, or empty.
  std::string_view qualities;
};

/// Turns alignments back into the reads that were sequenced.
class AlignedReads {
 public:
  static constexpr std::string_view equals_complaint =
      "the read has '=' for letters of its reference; put them back with 'samtools calmd'";

  explicit AlignedReads(const ReadOptions& options)
      : keep_qualities_(options.keep_qualities), warn_(options.warn) {}

  /// Secondary and supplementary records repeat a read, or a part of it, and so are skipped.
  static bool is_primary(std::uint64_t flags);
  /// Mates are told apart by /1 and /2.
  void append(const AlignedRead& read, SequenceBatch& batch);
  /// Warns, once, if some reads of `file` were not stored whole.
  void finish(const std::string& file);

 private:
  bool keep_qualities_;
  Warn warn_;
  std::uint64_t partial_reads_ = 0;
};

}  // namespace sapwood::io::detail
