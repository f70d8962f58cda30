// Parses the command line, with the options that every command has, and runs the command.

#include <CLI/CLI.hpp>

#include "framework/command.hpp"
#include "framework/syntax.hpp"
#include "framework/terminal.hpp"
#include "write/output.hpp"

namespace sapwood::cli {
namespace {

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  for (const auto make : {make_compare_command,    make_mums_command,      make_mems_command,
                          make_matchstats_command, make_multimums_command, make_doccount_command,
                          make_repeats_command,    make_mask_command,      make_overlaps_command,
                          make_lz77_command,       make_search_command,    make_kmers_command,
                          make_graph_command,      make_index_command,     make_add_command,
                          make_remove_command,     make_adapt_command,     make_compact_command,
                          make_info_command,       make_check_command,     make_extract_command,
                          make_dump_command,       make_merge_command}) {
    commands.push_back(make());
  }
  return commands;
}

void print(const std::string& text) {
  io::Output out("-");
  out << text;
  out.finish();
}

void add_version(CLI::App& app) {
  app.set_version_flag("--version", "sapwood " SAPWOOD_VERSION, "Print the version");
}

// The options of every command.
struct GeneralOptions {
  std::uint64_t threads = 0;
  std::uint64_t memory = 0;
  std::string temporary_folder;
  bool quiet = false;

  void declare(Arguments& arguments) {
    constexpr std::uint64_t most_threads = 4096;
    arguments.group(Arguments::general_group);
    arguments.number("-t,--threads", threads, "Threads [all cores the process may use]", 1,
                     most_threads);
    arguments.size("--memory", memory, "Keep within this much [what the system allows]");
    arguments.folder("--tmp-dir", temporary_folder,
                     "For what memory cannot hold [$TMPDIR or /tmp, if on a disk; or /var/tmp]");
    arguments.flag("--quiet", quiet, "Print no progress, notes or warnings");
  }

  JobOptions to_job() const {
    Budget chosen;
    if (memory > 0) chosen.memory = {memory, "--memory"};
    if (!temporary_folder.empty()) {
      // A folder that will not do is better known now than after an hour.
      File::temporary(temporary_folder).close();
      chosen.temporary_folder = temporary_folder;
    }
    return {.threads = static_cast<unsigned>(threads),
            .budget = chosen,
            .budget_is_for_process = true,
            .quiet = quiet};
  }
};

std::vector<OptionSyntax> syntax_of(const CLI::App& command) {
  std::vector<OptionSyntax> options;
  for (const CLI::Option* option : command.get_options()) {
    std::vector<std::string> names;
    for (const std::string& name : option->get_snames()) names.push_back("-" + name);
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
    if (names.empty()) names.push_back(option->get_name());
    options.push_back({names, option->get_items_expected_max() == 0 ? "" : option->get_type_name(),
                       option->get_description(), option->get_group() == Arguments::general_group});
  }
  return options;
}

CommandSyntax add_command(CLI::App& app, Command& command, GeneralOptions& general) {
  const Description description = command.describe();
  CLI::App& options = *app.add_subcommand(description.name, description.summary);
  options.group("Commands")->footer("Example:\n  " + description.example);
  Arguments arguments(options);
  command.declare(arguments);
  general.declare(arguments);
  add_version(options);
  options.get_version_ptr()->group(Arguments::general_group);
  options.get_help_ptr()->group(Arguments::general_group);
  return {description, syntax_of(options)};
}

// CLI11 reads the word [a,b] as a list of two, but files and records have such names. A zero byte,
// which no argument can hold, hides the closing bracket while it parses.
void guard_brackets(CLI::App& app, std::vector<std::string>& words) {
  for (CLI::App* command : app.get_subcommands({})) {
    for (CLI::Option* option : command->get_options()) {
      option->transform([](const std::string& word) { return word.substr(0, word.find('\0')); });
    }
  }
  for (std::string& word : words) {
    if (word.starts_with('[') && word.ends_with(']')) word += '\0';
  }
}

// Returns whether there is a command to run.
bool parse(CLI::App& app, const Syntax& syntax, std::vector<std::string> words) {
  if (!words.empty() && words.front() == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  expect_known_words(syntax, words);
  guard_brackets(app, words);
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
    if (!app.get_subcommands().empty()) return true;
    if (words.empty()) throw UsageError("name a command\n\n" + app.help());
    print(words.front() == "--manual" ? manual_page(syntax) : completion_script(syntax));
  } catch (const CLI::CallForHelp&) {
    print(app.help());
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + '\n');
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw UsageError(std::string(error.what()) + "; see 'sapwood " +
                     (chosen.empty() ? "" : chosen.front()->get_name() + " ") + "--help'");
  }
  return false;
}

}  // namespace

void run_command_line(int count, const char* const* words) {
  CLI::App app("Exact-match sequence analysis on a partitioned suffix tree.", "sapwood");
  app.require_subcommand(0, 1);
  app.set_help_flag("-h,--help", "Print this help");
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.footer("'sapwood COMMAND --help' describes one command, with an example.");
  add_version(app);
  const std::vector<std::unique_ptr<Command>> commands = all_commands();
  GeneralOptions general;
  Syntax syntax;
  for (const auto& command : commands) syntax.push_back(add_command(app, *command, general));
  app.add_flag("--manual")->description("Print the manual page, for 'man -l -'");
  app.add_flag("--completion")->description("Print a script of completions, for bash to source");
  if (!parse(app, syntax, {words + 1, words + count})) return;
  for (const auto& command : commands) {
    if (app.got_subcommand(command->describe().name)) run_on_terminal(*command, general.to_job());
  }
}

}  // namespace sapwood::cli
