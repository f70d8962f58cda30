// The patterns of a search, from the command line or in batches from files.
#pragma once

#include <deque>
#include <span>

#include "parse/piece_parser.hpp"
#include "sapwood/base/parallel.hpp"
#include "store/shard_file.hpp"

namespace sapwood::io {

struct PatternOptions {
  Alphabet alphabet = Alphabet::dna;
  Strands strands = Strands::forward;
  /// Refuses patterns whose letters are plainly of another alphabet.
  bool verify_alphabet = true;
  bool keep_qualities = false;
  CramOptions cram;
  Warn warn = [](const std::string&) {};
  /// A reader keeps only this share of each batch.
  Shard shard;
  /// Drops the '-' and '.' of aligned DNA or protein.
  bool drop_gaps = false;
  /// Large files are parsed in parallel, a piece to a batch, unless `shard` is one of several.
  PieceSizes pieces{.piece = std::size_t{2} << 20};
};

/// Patterns as the records of a text, under the names they were given.
struct PatternBatch {
  Text text;
  /// A name is the whole header, blanks and all: the pattern itself, or a cell of a table.
  bool whole_names = false;
  /// If they were kept: those of all patterns, and where each pattern's end.
  std::string qualities;
  std::vector<std::size_t> quality_ends;

  std::string_view name(RecordNumber pattern) const {
    return whole_names ? text.header(pattern) : first_word(text.header(pattern));
  }
  /// Empty if there are none.
  std::string_view qualities_of(RecordNumber pattern) const {
    if (qualities.empty()) return {};
    const Length length = text.record(pattern).length;
    return std::string_view(qualities).substr(quality_ends[pattern.value] - length, length);
  }
};

/// Throws Error if a pattern is empty or has a character that no sequence can have.
PatternBatch make_patterns(std::span<const std::string> patterns, const PatternOptions& options);

/// Reads patterns a few megabytes at a time, from sequence files, tables, or lists with one on each
/// line.
class PatternReader {
 public:
  /// There must be at least one path.
  PatternReader(std::span<const std::string> paths, PatternOptions options);
  PatternReader(const std::string& path, const PatternOptions& options)
      : PatternReader(std::span(&path, 1), options) {}

  bool done() const { return file_is_done(); }
  /// Of the files as they are stored.
  std::uint64_t bytes_read() const {
    return bytes_before_ + std::max(reader_->bytes_read(), cut_bytes_);
  }
  /// Of all patterns so far, the other shards' too.
  const JobPrint& print() const { return print_; }
  /// The next whole patterns, all of one file. The reader must not be done.
  PatternBatch read();

 private:
  bool file_is_done() const { return parsed_.empty() && !cut_ && !more_; }
  void open_next_file();
  void parse_pieces();
  void leave_pieces();
  PatternBatch read_batches();

  PatternOptions options_;
  std::deque<std::string> unopened_;
  std::optional<SequenceReader> reader_;
  std::uint64_t bytes_before_ = 0;
  SequenceBatch next_;
  bool more_ = false;
  std::vector<SequenceBatch> batches_;
  JobPrint print_;

  // The present file, for as long as it is read in pieces and not by reader_.
  std::optional<CutFile> cut_;
  std::uint64_t cut_bytes_ = 0;
  RecordPrefix taken_;
  std::vector<CacheAligned<PieceParser>> parsers_;
  std::deque<PatternBatch> parsed_;
};

}  // namespace sapwood::io
