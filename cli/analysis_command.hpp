#pragma once

#include "results_command.hpp"

namespace sapwood::cli {

/// The SOURCE of an analysis, opened in the form that the analysis needs.
class Source {
 public:
  /// If `out` is a shard, it comes to depend on what is opened.
  Source(std::span<const std::string> paths, const InputOptions& input, const Console& console,
         io::Output* out = nullptr)
      : paths_(paths), input_(input), console_(console), out_(out) {}

  /// An index that holds the strands asked for. A stored one may hold more. One that must be built
  /// is built with SortOptions::only_repeats_of.
  Index index(const StrandOption& strand, Length only_repeats_of = 0) const;
  /// The letters alone, with exactly the strands asked for.
  Text text(const StrandOption& strand) const;

 private:
  Index open_index(const StrandOption& strand, const IndexOptions& options) const;
  Text open_text(const StrandOption& strand) const;
  void begin_analysis(const Text& text) const;
  Text load(const StrandOption& strand) const;
  void note_missing_strand(const Text& stored, Strands wanted) const;

  std::span<const std::string> paths_;
  const InputOptions& input_;
  const Console& console_;
  io::Output* out_;
  mutable std::optional<Stage> analysis_;
};

/// Whether `text` has `least` documents. If not, warns that nothing can be found.
bool has_documents(const Text& text, Length least, const Console& console);

/// A command that reads one SOURCE and prints results.
class AnalysisCommand : public ResultsCommand {
 protected:
  const std::vector<std::string>& paths() const { return files().paths(); }

 private:
  /// Returns the summary.
  virtual std::string analyse(const Source& source, const Console& console, io::Output& out) = 0;

  void declare_sources(Arguments& arguments, FileArguments& files) final;
  std::string print(const Console& console, io::Output& out) final;
};

}  // namespace sapwood::cli
