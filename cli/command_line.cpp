#include <CLI/CLI.hpp>
#include <charconv>
#include <cstdio>

#include "command.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/io/index_summary.hpp"

namespace sapwood::cli {
namespace {

constexpr std::uint64_t most_threads = 4096;

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  for (const auto make : {make_mums_command,      make_mems_command,     make_matchstats_command,
                          make_multimums_command, make_doccount_command, make_repeats_command,
                          make_mask_command,      make_overlaps_command, make_lz77_command,
                          make_search_command,    make_kmers_command,    make_graph_command,
                          make_index_command,     make_add_command,      make_remove_command,
                          make_adapt_command,     make_compact_command,  make_info_command,
                          make_check_command,     make_extract_command,  make_dump_command}) {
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

// CLI11 reads the word [a,b] as a list of two, but files and records have such names. A zero byte,
// which no argument can hold, hides the closing bracket while it parses.
std::vector<std::string> guard_brackets(CLI::App& app, int count, const char* const* words) {
  for (CLI::App* command : app.get_subcommands({})) {
    for (CLI::Option* option : command->get_options()) {
      option->transform([](const std::string& word) { return word.substr(0, word.find('\0')); });
    }
  }
  std::vector<std::string> last_first;
  for (int i = count - 1; i > 0; --i) {
    std::string& word = last_first.emplace_back(words[i]);
    if (word.starts_with('[') && word.ends_with(']')) word += '\0';
  }
  return last_first;
}

// CLI11 would read 020 as octal and -1 as a huge number.
std::uint64_t number_from(const std::string& word, const std::string& option, std::uint64_t least,
                          std::uint64_t most) {
  std::uint64_t value = 0;
  const char* end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, value);
  if (stop != end || error != std::errc() || value < least || value > most) {
    throw CLI::ValidationError(option, "'" + word + "' is not a whole number from " +
                                           std::to_string(least) + " to " + std::to_string(most));
  }
  return value;
}

// Returns whether there is a command to run.
bool parse(CLI::App& app, int count, const char* const* words) {
  if (count > 1 && words[1][0] != '-' &&
      app.get_subcommands([&](const CLI::App* command) { return command->check_name(words[1]); })
          .empty()) {
    throw UsageError("'" + std::string(words[1]) + "' is not a command; see 'sapwood --help'");
  }
  try {
    app.parse(guard_brackets(app, count, words));
    if (!app.get_subcommands().empty()) return true;
    throw UsageError("name a command\n\n" + app.help());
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

void Arguments::positional(const std::string& name, std::string& value, const std::string& help) {
  app_.add_option(name, value, help)->type_name("")->required();
}

void Arguments::positional(const std::string& name, std::vector<std::string>& values,
                           const std::string& help, bool required) {
  app_.add_option(name, values, help)->type_name("")->required(required);
}

void Arguments::flag(const std::string& names, bool& value, const std::string& help) {
  app_.add_flag(names, value, help)->group(group_);
}

void Arguments::file(const std::string& names, std::string& value, const std::string& help,
                     bool required) {
  const auto not_empty = [](const std::string& path) {
    return path.empty() ? "the name is empty" : "";
  };
  app_.add_option(names, value, help)
      ->type_name("FILE")
      ->check(not_empty)
      ->required(required)
      ->group(group_);
}

void Arguments::repeated(const std::string& names, std::vector<std::string>& values,
                         const std::string& help) {
  app_.add_option(names, values, help)->allow_extra_args(false)->group(group_);
}

void Arguments::choice(const std::string& names, std::string& value,
                       const std::vector<std::string>& choices, const std::string& help) {
  app_.add_option(names, value, value.empty() ? help : help + " [" + value + "]")
      ->check(CLI::IsMember(choices).description(""))
      ->type_name(CLI::detail::join(choices, "|"))
      ->group(group_);
}

void Arguments::number(const std::string& names, std::uint64_t& value, const std::string& help,
                       std::uint64_t least, std::uint64_t most) {
  const auto convert = [&value, names, least, most](const std::string& word) {
    value = number_from(word, names, least, most);
  };
  const bool has_default = value >= least && value <= most;
  app_.add_option_function<std::string>(
          names, convert, has_default ? help + " [" + std::to_string(value) + "]" : help)
      ->type_name("N")
      ->group(group_);
}

void Arguments::number_or_all(const std::string& names, std::uint64_t& value,
                              const std::string& help) {
  const auto convert = [&value, names](const std::string& word) {
    value =
        word == "ALL" || word == "all" ? 0 : number_from(word, names, 1, std::uint64_t{1} << 48);
  };
  app_.add_option_function<std::string>(
          names, convert, help + " [" + (value == 0 ? "ALL" : std::to_string(value)) + "]")
      ->type_name("N|ALL")
      ->group(group_);
}

void Console::note(const std::string& message) const {
  if (!quiet_) always(message);
}

bool Console::warn_if_huge(double count, const std::string& things, std::uint64_t usual,
                           const std::string& advice) const {
  constexpr double least_huge = 1e7;
  if (count < std::max(least_huge, static_cast<double>(usual))) return false;
  auto rounded = static_cast<std::uint64_t>(std::min(count, 1e19));
  std::uint64_t unit = 1;
  while (rounded / unit >= 100) unit *= 10;
  rounded = (rounded + unit / 2) / unit * unit;
  warn("the output will have about " + io::with_commas(rounded) + ' ' + things + "; " + advice);
  return true;
}

void Console::always(const std::string& message) {
  std::fputs(("sapwood: " + message + '\n').c_str(), stderr);
}

void run_command_line(int count, const char* const* words) {
  CLI::App app("Exact-match sequence analysis on a partitioned suffix tree.", "sapwood");
  app.require_subcommand(0, 1);
  app.set_help_flag("-h,--help", "Print this help");
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.footer("'sapwood COMMAND --help' describes one command.");
  add_version(app);
  const std::vector<std::unique_ptr<Command>> commands = all_commands();
  std::uint64_t threads = 0;
  bool quiet = false;
  for (const auto& command : commands) {
    const Description description = command->describe();
    CLI::App& options = *app.add_subcommand(description.name, description.summary);
    options.group("Commands")->footer("Example:\n  " + description.example);
    Arguments arguments(options);
    command->declare(arguments);
    arguments.group("General");
    arguments.number("-t,--threads", threads, "Threads [all cores the process may use]", 1,
                     most_threads);
    arguments.flag("--quiet", quiet, "Print no notes or warnings");
    add_version(options);
    options.get_version_ptr()->group("General");
    options.get_help_ptr()->group("General");
  }
  if (!parse(app, count, words)) return;
  for (const auto& command : commands) {
    if (!app.got_subcommand(command->describe().name)) continue;
    with_threads(static_cast<unsigned>(threads), [&] { command->run(Console(quiet)); });
  }
}

}  // namespace sapwood::cli
