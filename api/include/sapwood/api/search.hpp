// The job that searches a source for patterns, which it reads a batch at a time.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "sapwood/api/request.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood::api {

struct SearchJobOptions {
  static constexpr std::array formats = {"bed", "sam", "bam"};

  /// Either the patterns themselves, or files of them: sequences, tables, or one on each line.
  std::vector<std::string> patterns;
  std::vector<std::string> query_files;
  /// These four are as in ApproximateOptions.
  Length mismatches = 0;
  bool degenerate = false;
  bool circular = false;
  Length max_hits = ~Length{0};
  /// Keeps only hits that start `within` so many letters of a hit of one of the patterns `near`.
  std::vector<std::string> near;
  std::optional<Length> within;
  /// Writes each pattern's numbers of occurrences and documents.
  bool count = false;
  /// Reports the pages that an exact query touches.
  bool stats = false;
  /// Then changes the index as adapt() would.
  bool adapt = false;
};

/// Does what `sapwood search` does. It has shards.
Summary search(const Source& source, const SearchJobOptions& options, const Destination& to = {},
               const Job& job = Job::current());

}  // namespace sapwood::api
