// The steps that every job from sequences to a file of results goes through.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/wording.hpp"
#include "job/progress.hpp"
#include "results/guards.hpp"
#include "results/shard_print.hpp"
#include "sources/opener.hpp"
#include "write/output.hpp"

namespace sapwood::api {

/// A sink that adds the number of results to `count`, and hands them to `write`.
auto counting(Length& count, auto write) {
  return [&count, write](auto results) {
    count += results.size();
    write(results);
  };
}

/// What a job offers.
struct ResultsKind {
  std::span<const char* const> formats;
  /// The format if none is asked for, where that is not the first.
  const char* usual_format = nullptr;
  bool has_plot = false;
  /// If it has shards: all of its options that change the results, from settings_of().
  std::string shard_settings;
  /// What the program's help calls the files of the source.
  const char* role = "SOURCE";
};

/// One run of such a job. The job makes this, checks its own options, and then calls write().
class ResultsRun {
 public:
  /// Touches no file. Throws UsageError if the job cannot give what `to` asks for. The arguments
  /// must outlive this.
  ResultsRun(const Source& source, const Destination& to, const ResultsKind& kind, const Job& job);

  const Job& job() const { return job_; }
  const std::string& format() const { return format_; }
  bool is_shard() const { return to_.shard.has_value(); }
  bool plots() const { return !to_.plot.empty(); }
  StrandChoice strand() const { return source_.strand; }
  bool forward_only() const { return strand() == StrandChoice::forward; }

  /// Names files that the job reads besides its source. Damage is put down to a reference.
  void reads_reference(const std::string& path) { inputs_before_ = {path}; }
  void also_reads(const std::vector<std::string>& paths) { inputs_after_ = paths; }
  /// Says what the results are, where the format does not. That decides what they may replace.
  void set_contents(io::Contents contents) { contents_ = contents; }

  /// Checks the files, has `print` write the results within the job, and then completes the files.
  /// `print` returns the summary.
  Summary write(const std::function<std::string(io::Output& out)>& print);

  // The rest is for `print`.

  const std::vector<std::string>& paths() const { return paths_; }
  const Opener& opener() const { return opener_; }
  io::Output& plot_file() { return *plot_; }

  /// Both open the source as Opener does, make a shard depend on it, and begin the stage of
  /// analysis. An index that must be built is built with SortOptions::only_repeats_of.
  Index index(StrandChoice strand, Length only_repeats_of = 0);
  Text text(StrandChoice strand);

 private:
  void check_plot() const;
  void check_shard() const;
  std::vector<std::string> checked_inputs();
  void warn_if_named_otherwise() const;
  void begin_analysis(const Text& text);

  const Source& source_;
  const Destination& to_;
  ResultsKind kind_;
  const Job& job_;
  std::string format_;
  io::Contents contents_;
  Opener opener_;
  std::vector<std::string> paths_;
  std::vector<std::string> inputs_before_;
  std::vector<std::string> inputs_after_;
  std::optional<io::Output> out_;
  std::optional<io::Output> plot_;
  std::optional<Stage> analysis_;
};

}  // namespace sapwood::api
