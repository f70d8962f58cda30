// Keeps results from replacing what the user would miss.
#pragma once

#include <span>
#include <string>

#include "read/sequence_files.hpp"
#include "sapwood/api/request.hpp"

namespace sapwood::api {

/// Throws UsageError if `to` asks for a format, a plot or a shard, for a job that has none of them.
void expect_plain(const Destination& to);

/// A file that results are about to be written to. "-" is standard output.
struct OutputGuard {
  std::string path;
  bool force = false;

  /// Throws Error if the results would replace this file.
  void expect_other_than(const std::string& input) const;
  /// Throws Error rather than overwrite one of `inputs`, or any index.
  void expect_spares(std::span<const std::string> inputs) const;
  /// Unless forced, throws Error rather than replace sequences by `results` that are none.
  void expect_may_hold(io::Contents results) const;
  /// Both.
  void expect_harmless(std::span<const std::string> inputs, io::Contents results) const;
};

}  // namespace sapwood::api
