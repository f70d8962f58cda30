// Refuses an unknown command or option before CLI11 parses the line, and suggests a known one.

#include <algorithm>

#include "framework/near_miss.hpp"
#include "framework/syntax.hpp"

namespace sapwood::cli {
namespace {

const OptionSyntax* option_named(const CommandSyntax& command, const std::string& name) {
  for (const OptionSyntax& option : command.options) {
    if (std::count(option.names.begin(), option.names.end(), name) > 0) return &option;
  }
  return nullptr;
}

[[noreturn]] void refuse_option(const CommandSyntax& command, const std::string& word) {
  std::vector<std::string> known;
  for (const OptionSyntax& option : command.options) {
    if (!option.is_positional())
      known.insert(known.end(), option.names.begin(), option.names.end());
  }
  const std::string& name = command.description.name;
  throw UsageError("'" + word + "' is not an option of " + name + suggestion(word, known) +
                   "; see 'sapwood " + name + " --help'");
}

void expect_known_options(const CommandSyntax& command, std::span<const std::string> words) {
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    const std::string& word = words[i];
    if (word.size() < 2 || word.front() != '-') continue;
    const std::string whole_name = word.substr(0, word.find('='));
    const std::string name = word.starts_with("--") ? whole_name : word.substr(0, 2);
    const OptionSyntax* option = option_named(command, name);
    // As a short option, -output would write to a file named "utput".
    if (option == nullptr || option_named(command, '-' + whole_name) != nullptr) {
      refuse_option(command, whole_name);
    }
    // The next word is this option's value, even if it starts with a dash.
    if (!option->value.empty() && word == name) ++i;
  }
}

}  // namespace

void expect_known_words(const Syntax& syntax, const std::vector<std::string>& words) {
  if (words.empty()) return;
  const std::string& first = words.front();
  std::vector<std::string> known = {"-h", "--help", "--version", "--manual", "--completion"};
  if (std::count(known.begin(), known.end(), first) > 0) return;
  for (const CommandSyntax& command : syntax) {
    const std::string& name = command.description.name;
    if (name == first) return expect_known_options(command, std::span(words).subspan(1));
    known.push_back(name);
  }
  throw UsageError("'" + first + "' is not a command" + suggestion(first, known) +
                   (first.starts_with('-') ? ", and options come after the command" : "") +
                   "; see 'sapwood --help'");
}

}  // namespace sapwood::cli
