#pragma once

#include "results_command.hpp"

namespace sapwood::cli {

/// A command that compares queries with a reference.
class PairCommand : public ResultsCommand {
 private:
  /// Whether the reverse strand is taken of the reference. Otherwise it is taken of the query.
  virtual bool doubles_reference() const { return false; }
  /// Returns the summary.
  virtual std::string compare(const Index& reference, const Text& query, const Console& console,
                              io::Output& out) const = 0;

  void declare_sources(Arguments& arguments, FileArguments& files) final;
  std::vector<std::string> inputs() const final;
  std::string print(const Console& console, io::Output& out) final;

  std::string reference_;
  StrandOption strand_;
};

}  // namespace sapwood::cli
