// The order of the options of a command that writes results.

#include "framework/results_command.hpp"

#include "framework/option_groups.hpp"

namespace sapwood::cli {

void ResultsCommand::declare(Arguments& arguments) {
  declare_sources(arguments);
  declare_own(arguments);
  declare_input(arguments, source_.input);
  declare_output(arguments, to_);
  const auto [formats, format_help, plot_help, has_shards] = output();
  arguments.choice("--format", to_.format, {formats.begin(), formats.end()},
                   std::string(format_help) + " [" + formats.front() + "]");
  if (plot_help != nullptr) arguments.file("--plot", to_.plot, std::string(plot_help) + ", as SVG");
  if (has_shards) declare_shard(arguments, to_.shard);
}

void ResultsCommand::declare_sources(Arguments& arguments) {
  declare_files(arguments, source_, "SOURCE", "An index, or sequence files");
}

}  // namespace sapwood::cli
