#include "source.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "sapwood/store/index_builder.hpp"

namespace sapwood::cli {

void InputOptions::declare(Arguments& arguments) {
  arguments.group("Input");
  arguments.choice("--alphabet", alphabet, {"auto", "dna", "protein", "text"},
                   "'text' takes a file's bytes as one record");
  arguments.flag("--mask-lowercase", mask_lowercase, "Let lower-case letters match nothing");
  arguments.flag("--doc-per-record", document_per_record, "Make each record a document");
}

io::LoadOptions InputOptions::for_loading(const Console& console) const {
  io::LoadOptions options{
      .verify_alphabet = !alphabet_given(),
      .mask_lowercase = mask_lowercase,
      .document_per_record = document_per_record,
      .warn = [&console](const std::string& message) { console.warn(message); }};
  for (const Alphabet known : {Alphabet::dna, Alphabet::protein, Alphabet::text}) {
    if (alphabet == name_of(known)) options.alphabet = known;
  }
  return options;
}

void InputOptions::expect_same_as(const Text& text, const std::string& path) const {
  const auto expect = [&](bool holds, const std::string& option) {
    if (holds) return;
    throw Error(path + ": the index was not built with " + option +
                "; leave the option out, or build the index with it");
  };
  expect(!alphabet_given() || alphabet == name_of(text.alphabet()), "--alphabet " + alphabet);
  if (text.alphabet() == Alphabet::text) return;
  expect(!mask_lowercase || text.lowercase_masked, "--mask-lowercase");
  expect(!document_per_record || text.name_style == NameStyle::document, "--doc-per-record");
}

void StrandOption::declare(Arguments& arguments) {
  arguments.choice("--strand", choice, {"both", "forward"}, "Strands to search [both, for DNA]");
}

Strands StrandOption::for_alphabet(Alphabet alphabet) const {
  if (alphabet == Alphabet::dna) return forward_only() ? Strands::forward : Strands::both;
  if (choice == "both") {
    throw UsageError("only DNA has two strands, and this is " + std::string(name_of(alphabet)));
  }
  return Strands::forward;
}

void OutputOption::declare(Arguments& arguments) {
  arguments.group("Output");
  arguments.file("-o,--output", path, "Write here, as BGZF if it ends in .gz [standard output]");
}

io::Output OutputOption::open(std::span<const std::string> inputs) const {
  std::error_code unknown;
  if (path == "-" || !std::filesystem::is_regular_file(path, unknown)) return io::Output(path);
  for (const std::string& input : inputs) {
    if (std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, path, unknown)) {
      throw Error(path + ": is also an input; choose another name for the results");
    }
  }
  if (access(path.c_str(), R_OK) == 0 && is_index_file(path)) {
    throw Error(path + ": is an index; choose another name for the results");
  }
  return io::Output(path);
}

void expect_readable(std::span<const std::string> paths) {
  if (std::count(paths.begin(), paths.end(), "-") > 1) {
    throw UsageError("standard input ('-') can be read only once");
  }
  for (const std::string& path : paths) {
    if (path != "-" && access(path.c_str(), R_OK) != 0) throw_system_error(path, "open");
  }
}

bool is_one_index(std::span<const std::string> paths) {
  const auto index = std::find_if(paths.begin(), paths.end(), is_index_file);
  if (index != paths.end() && paths.size() > 1) {
    throw UsageError(*index + ": is an index, and cannot be given together with other files");
  }
  return index != paths.end();
}

Index open_source(std::span<const std::string> paths, const InputOptions& input,
                  const Console& console) {
  if (!is_one_index(paths)) return build_index(io::load_text(paths, input.for_loading(console)));
  Index index = Index::open(paths.front());
  input.expect_same_as(index.text(), paths.front());
  return index;
}

}  // namespace sapwood::cli
