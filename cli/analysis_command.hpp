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

  /// The choices of --format, of which the first is the usual one.
  struct Formats {
    std::vector<std::string> names = {"tsv"};
    std::string help = "The only format";
  };

 protected:
  const std::vector<std::string>& paths() const { return paths_; }
  const InputOptions& input() const { return input_; }
  const std::string& format() const { return format_; }

 private:
  virtual void declare_own(Arguments& /*arguments*/) {}
  virtual Formats formats() const { return {}; }
  /// The format if none is given.
  virtual std::string default_format() const { return formats().names.front(); }
  /// Throws UsageError if options do not go together. No file has been touched yet.
  virtual void check_options() {}
  virtual void analyse(const Source& source, const Console& console, io::Output& out) = 0;

  void warn_if_named_otherwise(const Console& console) const;

  std::vector<std::string> paths_;
  InputOptions input_;
  OutputOption output_;
  std::string format_;
};

}  // namespace sapwood::cli
