// Writes the hits and counts of a search, whose lines are formatted in parallel.
#pragma once

#include "read/pattern_reader.hpp"
#include "sapwood/results.hpp"
#include "write/parallel_lines.hpp"

namespace sapwood::io {

inline constexpr std::string_view count_header = "#pattern\toccurrences\tdocuments\n";

/// Gathers results until there are enough to share out. All of one writer are hits, or all counts.
class SearchLines {
 public:
  SearchLines(const Text& text, Output& out) : text_(text), out_(out), lines_(out) {}

  /// BED6: sequence, start, end, pattern, mismatches, strand.
  void write(const PatternBatch& patterns, std::span<const Hit> hits);
  void write(std::span<const PatternCount> counts);
  /// Writes the results that wait. It must follow the last of each batch.
  void end_batch(const PatternBatch& patterns);

 private:
  struct LastName {
    RecordNumber record{~std::uint64_t{0}};
    std::string record_name;
    // The first whose name makes a line look like a header of BED.
    std::optional<RecordNumber> like_header;
  };

  template <class Result>
  void write_all(const PatternBatch& patterns, std::span<const Result> results);
  void format(const PatternBatch& patterns, const Hit& hit, LineBlock& block, LastName& last) const;
  static void format(const PatternBatch& patterns, const PatternCount& count, LineBlock& block,
                     LastName& last);

  const Text& text_;
  Output& out_;
  std::vector<Hit> hits_;
  std::vector<PatternCount> counts_;
  ParallelLines<LastName> lines_;
};

}  // namespace sapwood::io
