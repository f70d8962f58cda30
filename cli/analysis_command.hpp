#pragma once

#include "results_command.hpp"

namespace sapwood::cli {

/// The SOURCE of an analysis, opened in the form that the analysis needs.
class Source {
 public:
  Source(std::span<const std::string> paths, const InputOptions& input, const Console& console)
      : paths_(paths), input_(input), console_(console) {}

  /// An index that holds the strands asked for. A stored one may hold more.
  Index index(const StrandOption& strand) const;
  /// The letters alone, with exactly the strands asked for.
  Text text(const StrandOption& strand) const;

 private:
  Text load(const StrandOption& strand) const;
  void note_missing_strand(const Text& stored, Strands wanted) const;

  std::span<const std::string> paths_;
  const InputOptions& input_;
  const Console& console_;
};

/// Whether `text` has `least` documents. If not, warns that nothing can be found.
bool has_documents(const Text& text, Length least, const Console& console);

/// A command that reads one SOURCE and prints results.
class AnalysisCommand : public ResultsCommand {
 protected:
  const std::vector<std::string>& paths() const { return paths_; }

 private:
  virtual void analyse(const Source& source, const Console& console, io::Output& out) = 0;

  void declare_sources(Arguments& arguments) final;
  std::vector<std::string> inputs() const override { return paths_; }
  void print(const Console& console, io::Output& out) final;

  std::vector<std::string> paths_;
};

}  // namespace sapwood::cli
