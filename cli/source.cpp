#include "source.hpp"

#include <unistd.h>

#include <algorithm>

#include "sapwood/io/file_list.hpp"
#include "sapwood/io/wording.hpp"
#include "sapwood/store/index_builder.hpp"

namespace sapwood::cli {

void FileArguments::declare(Arguments& arguments, const std::string& name, const std::string& help,
                            bool may_be_piped) {
  name_ = name;
  arguments.positional(name, paths_, help + (may_be_piped ? "; - is standard input" : ""), false);
  arguments.group("Input");
  arguments.file("--list", list_, "A list of more files for " + name + ", one on each line");
}

void FileArguments::read_list() {
  if (list_.empty() && paths_.empty()) throw UsageError(name_ + " is required; see --help");
  if (list_.empty()) return;
  const std::vector<std::string> listed = io::read_file_list(list_);
  paths_.insert(paths_.end(), listed.begin(), listed.end());
}

std::vector<std::string> FileArguments::inputs() const {
  std::vector<std::string> files = paths_;
  if (!list_.empty()) files.push_back(list_);
  return files;
}

void InputOptions::declare(Arguments& arguments) {
  arguments.group("Input");
  arguments.choice("--alphabet", alphabet, {"auto", "dna", "protein", "text"},
                   "'text' takes a file's bytes as one record");
  arguments.flag("--mask-lowercase", mask_lowercase, "Let lower-case letters match nothing");
  arguments.flag("--doc-per-record", document_per_record, "Make each record a document");
  arguments.flag("--drop-gaps", drop_gaps, "Drop the - and . of aligned sequences");
  arguments.file("--cram-reference", cram.reference, "The FASTA that CRAM input was made with");
}

io::LoadOptions InputOptions::for_loading(const Console& console) const {
  io::LoadOptions options{.verify_alphabet = !alphabet_given(),
                          .mask_lowercase = mask_lowercase,
                          .document_per_record = document_per_record,
                          .cram = cram,
                          .warn = [&console](const std::string& message) { console.warn(message); },
                          .drop_gaps = drop_gaps};
  for (const Alphabet known : {Alphabet::dna, Alphabet::protein, Alphabet::text}) {
    if (alphabet == name_of(known)) options.alphabet = known;
  }
  return options;
}

io::PatternOptions InputOptions::for_patterns(Alphabet known, Strands strands,
                                              const Console& console) const {
  return {.alphabet = known,
          .strands = strands,
          .verify_alphabet = !alphabet_given(),
          .cram = cram,
          .warn = for_loading(console).warn,
          .drop_gaps = drop_gaps};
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
  const auto is_gap_run = [](const WildcardRun& run) {
    return io::is_gap(static_cast<char>(run.letter));
  };
  expect(!drop_gaps || std::ranges::none_of(text.wildcards.all(), is_gap_run), "--drop-gaps");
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

void ShardOption::declare(Arguments& arguments) {
  arguments.shard("--shard", shard_, "Do part I of N, and write a shard for 'sapwood merge'");
  settings_ = arguments.settings();
}

void ShardOption::expect_fit_for(const std::string& path) const {
  if (path.ends_with(".gz")) {
    throw UsageError("a shard is not compressed; give 'sapwood merge' the name with .gz");
  }
  if (path == "-" && isatty(STDOUT_FILENO) != 0) {
    throw UsageError("a shard is not for a terminal; give -o FILE");
  }
}

JobPrint ShardOption::job() const {
  JobPrint print;
  print.add(SAPWOOD_VERSION);
  print.add(settings_());
  return print;
}

void expect_readable(std::span<const std::string> paths) {
  if (std::count(paths.begin(), paths.end(), "-") > 1) {
    throw UsageError("standard input ('-') can be read only once");
  }
  for (const std::string& path : paths) {
    if (path == "-" || access(path.c_str(), R_OK) == 0) continue;
    if (path.find("://") == std::string::npos) throw_system_error(path, "open");
    throw Error(path + ": sapwood does not open URLs; download the file, or pipe it in as -");
  }
}

bool is_one_index(std::span<const std::string> paths) {
  const auto index = std::find_if(paths.begin(), paths.end(), is_index_file);
  if (index != paths.end() && paths.size() > 1) {
    throw UsageError(*index + ": is an index, and cannot be given together with other files");
  }
  if (index != paths.end()) return true;
  const auto shard = std::find_if(paths.begin(), paths.end(), is_shard_file);
  if (shard == paths.end()) return false;
  throw Error(*shard + ": is a shard; 'sapwood merge' joins it with the others");
}

std::string name_of_files(std::span<const std::string> paths) {
  const std::string first = paths.front() == "-" ? "standard input" : paths.front();
  return paths.size() == 1 ? first : first + " and " + io::counted(paths.size() - 1, "more file");
}

Index open_source(std::span<const std::string> paths, const InputOptions& input,
                  const Console& console) {
  if (!is_one_index(paths)) {
    return build_index(io::load_text(paths, input.for_loading(console)));
  }
  Index index = Index::open(paths.front());
  input.expect_same_as(index.text(), paths.front());
  return index;
}

}  // namespace sapwood::cli
