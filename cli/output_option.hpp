#pragma once

#include <span>

#include "command.hpp"
#include "sapwood/io/output.hpp"
#include "sapwood/io/sequence_files.hpp"

namespace sapwood::cli {

/// -o, for results, with the guards against replacing what the user would miss.
struct OutputOption {
  std::string path = "-";
  bool force = false;

  void declare(Arguments& arguments);
  void declare_force(Arguments& arguments);
  /// Throws Error if the results would replace this file.
  void expect_other_than(const std::string& input) const;
  /// Throws Error rather than overwrite one of `inputs`, or any index.
  void expect_spares(std::span<const std::string> inputs) const;
  /// Unless forced, throws Error rather than replace sequences by `results` that are none.
  void expect_may_hold(io::Contents results) const;
  /// Both.
  void expect_harmless(std::span<const std::string> inputs, io::Contents results) const;
  io::Output open() const;
};

}  // namespace sapwood::cli
