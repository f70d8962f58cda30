#pragma once

#include "sapwood/base/progress.hpp"
#include "sapwood/io/wording.hpp"
#include "source.hpp"

namespace sapwood::cli {

/// A sink that adds the number of results to `count`, and hands them to `write`.
auto counting(Length& count, auto write) {
  return [&count, write](auto results) {
    count += results.size();
    write(results);
  };
}

/// A command that reads sequences, and prints results in one of some formats.
class ResultsCommand : public Command {
 public:
  void declare(Arguments& arguments) final;
  std::string run(const Console& console) final;

  /// The choices of --format, of which the first is the usual one.
  struct Formats {
    std::vector<std::string> names = {"tsv"};
    std::string help = "The only format";
  };

 protected:
  const InputOptions& input() const { return input_; }
  const std::string& format() const { return format_; }
  bool is_shard() const { return shard_.given(); }
  /// Where a plot is to be drawn, if one was asked for.
  io::Output* plot_file() const { return plot_file_; }
  bool plots() const { return !plot_.path.empty(); }
  const FileArguments& files() const { return files_; }

 private:
  /// The arguments that name input, which come first.
  virtual void declare_sources(Arguments& arguments, FileArguments& files) = 0;
  virtual void declare_own(Arguments& /*arguments*/) {}
  virtual Formats formats() const { return {}; }
  /// Whether it has --shard. If so, print() takes its share from Output::shard().
  virtual bool can_shard() const { return false; }
  /// What --plot draws, if it has that option.
  virtual std::string plot_help() const { return ""; }
  /// The format if none is given.
  virtual std::string default_format() const { return formats().names.front(); }
  /// What the results are, which decides what file they may replace.
  virtual io::Contents contents() const { return io::contents_of_format(format_); }
  /// Throws UsageError if options do not go together. No file has been touched yet.
  virtual void check_options() {}
  /// All files that will be read. Damage is put down to the first.
  virtual std::vector<std::string> inputs() const { return files_.inputs(); }
  /// Returns the summary.
  virtual std::string print(const Console& console, io::Output& out) = 0;
  /// Runs once the results are complete.
  virtual void conclude(const Console& /*console*/) {}

  void check_plot() const;
  void warn_if_named_otherwise(bool format_given, const Console& console) const;

  FileArguments files_;
  InputOptions input_;
  OutputOption output_;
  OutputOption plot_{""};
  io::Output* plot_file_ = nullptr;
  ShardOption shard_;
  std::string format_;
};

}  // namespace sapwood::cli
