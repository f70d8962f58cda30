#pragma once

#include "results_command.hpp"

namespace sapwood::cli {

/// An index, unless the command can do with the letters alone.
struct Reference {
  std::optional<Index> index;
  Text letters;

  const Text& text() const { return index ? index->text() : letters; }
};

/// A command that compares queries with a reference.
class PairCommand : public ResultsCommand {
 private:
  /// Whether the reverse strand is taken of the reference. Otherwise it is taken of the query.
  virtual bool doubles_reference() const { return false; }
  /// Whether a reference that is a sequence file must be indexed for it.
  virtual bool needs_index() const { return true; }
  /// Returns the summary.
  virtual std::string compare(const Reference& reference, const Text& query, const Console& console,
                              io::Output& out) const = 0;

  void declare_sources(Arguments& arguments, FileArguments& files) final;
  std::vector<std::string> inputs() const final;
  std::string print(const Console& console, io::Output& out) final;

  std::string reference_;
  StrandOption strand_;
};

}  // namespace sapwood::cli
