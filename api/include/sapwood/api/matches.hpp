// The jobs that match queries against a reference, which is an index or one sequence file.
// The input options and the strands of `query` hold for both.
#pragma once

#include <array>
#include <string>

#include "sapwood/analyses/mums.hpp"
#include "sapwood/api/request.hpp"

namespace sapwood::api {

struct MumsOptions {
  static constexpr std::array formats = {"paf", "mummer"};

  Length min_length = 20;
  Uniqueness uniqueness = Uniqueness::mummer;
};

/// Does what `sapwood mums` does. It has a plot and shards.
Summary mums(const std::string& reference, const Source& query, const MumsOptions& options = {},
             const Destination& to = {}, const Job& job = Job::current());

struct MemsOptions {
  static constexpr std::array formats = MumsOptions::formats;

  Length min_length = 20;
  /// Skips matches with more copies on the reference's forward strand.
  Length max_copies = ~Length{0};
};

/// Does what `sapwood mems` does. It has a plot and shards.
Summary mems(const std::string& reference, const Source& query, const MemsOptions& options = {},
             const Destination& to = {}, const Job& job = Job::current());

struct MatchstatsOptions {
  static constexpr std::array formats = {"tsv", "paf"};

  /// Leaves out positions whose match is shorter.
  Length min_length = 0;
  /// Writes only the longest common substring, as PAF.
  bool longest = false;
};

/// Does what `sapwood matchstats` does.
Summary matchstats(const std::string& reference, const Source& query,
                   const MatchstatsOptions& options = {}, const Destination& to = {},
                   const Job& job = Job::current());

}  // namespace sapwood::api
