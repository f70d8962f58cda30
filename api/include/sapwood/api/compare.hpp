// The comparison of two genomes, from their paths to a folder of results.
#pragma once

#include <string>

#include "sapwood/analyses/compare.hpp"
#include "sapwood/api/request.hpp"

namespace sapwood::api {

struct CompareJobOptions {
  CompareOptions alignment;
  InputOptions input;
  /// Lets the results replace files of sequences.
  bool force = false;
};

struct ComparisonSummary : Summary {
  Comparison comparison;
};

/// Does what `sapwood compare` does. Each genome is an index or one sequence file. `folder` gets
/// the alignments, the variants, a summary, a dot plot and a report, or nothing if the job fails.
ComparisonSummary compare(const std::string& reference, const std::string& query,
                          const std::string& folder, const CompareJobOptions& options = {},
                          const Job& job = Job::current());

}  // namespace sapwood::api
