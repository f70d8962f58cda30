#pragma once

#include "source.hpp"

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
class AnalysisCommand : public Command {
 public:
  void declare(Arguments& arguments) final;
  void run(const Console& console) final;

 protected:
  const std::vector<std::string>& paths() const { return paths_; }
  const InputOptions& input() const { return input_; }

 private:
  virtual void declare_own(Arguments& /*arguments*/) {}
  /// Its options come under the heading of -o.
  virtual void declare_output(Arguments& /*arguments*/) {}
  /// Throws UsageError if options do not go together. No file has been touched yet.
  virtual void check_options() {}
  virtual void analyse(const Source& source, const Console& console, io::Output& out) = 0;

  std::vector<std::string> paths_;
  InputOptions input_;
  OutputOption output_;
};

}  // namespace sapwood::cli
