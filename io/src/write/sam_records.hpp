// Formats the hits of some patterns as SAM or BAM records, apart from other threads.
#pragma once

#include <array>

#include "write/alignment_stream.hpp"

namespace sapwood::io {

/// What all tasks that format one batch share.
struct SamContext {
  const Text& text;
  /// The header's number for each record.
  std::span<const std::int32_t> targets;
  const AlignmentStream& stream;
  const PatternBatch& patterns;
};

class SamRecords {
 public:
  /// Takes on patterns [first, end), and all their `hits`, which it may reorder.
  void start(RecordNumber first, RecordNumber end, std::span<Hit> hits);
  /// Formats the next megabyte or so, for AlignmentStream::write_encoded().
  void format_some(const SamContext& context);
  /// Empty at the end.
  std::string_view encoded() const { return encoded_; }

 private:
  void begin_pattern(const SamContext& context);
  void format_hit(const SamContext& context, const Hit& hit, bool primary);

  RecordNumber next_pattern_;
  RecordNumber end_;
  std::span<Hit> later_hits_;
  // Of the present pattern, and how many of them are formatted.
  std::span<Hit> hits_;
  std::size_t hits_done_ = 0;

  std::string name_;
  // The present pattern, forward and reverse. The reverse is made only if a hit needs it.
  std::array<std::string, 2> letters_;
  std::array<std::string, 2> qualities_;
  std::string reference_;
  std::string differences_;
  AlignmentRecord record_;
  std::string encoded_;
};

}  // namespace sapwood::io
