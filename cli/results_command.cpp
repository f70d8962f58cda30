#include "results_command.hpp"

#include <filesystem>

#include "sapwood/base/budget.hpp"

namespace sapwood::cli {

void ResultsCommand::declare(Arguments& arguments) {
  declare_sources(arguments, files_);
  declare_own(arguments);
  input_.declare(arguments);
  output_.declare(arguments);
  arguments.choice("--format", format_, formats().names,
                   formats().help + " [" + default_format() + "]");
  if (!plot_help().empty()) arguments.file("--plot", plot_.path, plot_help() + ", as SVG");
  if (can_shard()) shard_.declare(arguments);
}

void ResultsCommand::check_plot() const {
  if (!plots()) return;
  if (is_shard()) throw UsageError("a shard has too few of the results for --plot");
  if (!plot_.path.ends_with(".svg")) throw UsageError("a plot is SVG; end its name with .svg");
  const auto in_full = [](const std::string& path) {
    return std::filesystem::absolute(path).lexically_normal();
  };
  if (in_full(plot_.path) == in_full(output_.path)) {
    throw UsageError("--plot and -o must name different files");
  }
}

void ResultsCommand::warn_if_named_otherwise(bool format_given, const Console& console) const {
  std::filesystem::path name = output_.path;
  for (const char* other : {".xz", ".bz2", ".zst"}) {
    if (name.extension() != other) continue;
    console.warn(output_.path + " is written uncompressed; only a name with .gz is compressed");
  }
  if (format_given) return;
  if (name.extension() == ".gz") name = name.stem();
  std::string named = name.extension().string().erase(0, 1);
  if (named == "fa" || named == "fna" || named == "faa") named = "fasta";
  if (named == "gff") named = "gff3";
  const std::vector<std::string> names = formats().names;
  if (named == format_ || named == "tsv" || std::ranges::count(names, named) == 0) return;
  console.warn(output_.path + " is written as " + format_ + "; for " + named + ", add --format " +
               named);
}

std::string ResultsCommand::run(const Console& console) {
  const bool format_given = !format_.empty();
  if (!format_given) format_ = default_format();
  check_options();
  check_plot();
  if (is_shard()) shard_.expect_fit_for(output_.path);
  files_.read_list();
  std::vector<std::string> paths = inputs();
  if (!input_.cram.reference.empty()) paths.push_back(input_.cram.reference);
  input_.cram.will_read = [this](const std::string& file) { output_.expect_other_than(file); };
  expect_readable(paths);
  output_.expect_harmless(paths, is_shard() ? io::Contents::other : contents());
  if (!is_shard()) warn_if_named_otherwise(format_given, console);
  io::Output out = output_.open();
  if (is_shard()) out.become_shard(shard_.shard(), shard_.job());
  std::optional<io::Output> plot;
  if (plots()) {
    plot_.force = output_.force;
    plot_.expect_harmless(paths, io::Contents::other);
    plot_file_ = &plot.emplace(plot_.path);
  }
  std::string summary = naming_shortage(paths.front(), [&] {
    return naming_damage(paths.front(), [&] { return print(console, out); });
  });
  plot_file_ = nullptr;
  if (plot) plot->flush();
  out.finish();
  if (plot) plot->finish();
  if (!out.warning().empty()) console.warn(out.warning());
  conclude(console);
  return summary;
}

}  // namespace sapwood::cli
