// Lists the names that each path could give, and picks the shortest that is unique.

#include "read/document_names.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "sapwood/text/text.hpp"

namespace sapwood::io {
namespace {

namespace fs = std::filesystem;

fs::path without_ending(const fs::path& name, const std::set<std::string>& endings) {
  std::string ending = name.extension();
  for (char& letter : ending) letter = static_cast<char>(std::tolower(static_cast<Byte>(letter)));
  return endings.contains(ending) ? name.stem() : name;
}

// The names that a file could have, shortest first: with more and more of its folder.
std::vector<std::string> choices_for(const std::string& path, bool keep_endings) {
  static const std::set<std::string> compression = {".gz", ".bgz", ".bgzf", ".xz", ".bz2", ".zst"};
  static const std::set<std::string> format = {
      ".fa",    ".fasta",   ".fna", ".faa",  ".ffn",  ".frn", ".fas",  ".fsa", ".mfa", ".fq",
      ".fastq", ".seq",     ".pep", ".txt",  ".sam",  ".bam", ".cram", ".gb",  ".gbk", ".gbf",
      ".gbff",  ".genbank", ".gp",  ".gpff", ".embl", ".gff", ".gff3", ".gfa", ".2bit"};
  if (path == "-") return {"stdin"};
  const fs::path full = fs::absolute(path).lexically_normal().relative_path();
  fs::path name = full.filename();
  if (!keep_endings) name = without_ending(without_ending(name, compression), format);
  std::vector<std::string> choices = {name};
  for (fs::path folder = full.parent_path(); !folder.empty(); folder = folder.parent_path()) {
    choices.push_back(folder.filename() / choices.back());
  }
  return choices;
}

// Gives each file that has no name yet its shortest choice that no other file could have.
void name_uniquely(std::span<const std::string> paths, bool keep_endings, const IsTaken& is_taken,
                   std::vector<std::string>& names) {
  std::vector<std::vector<std::string>> choices;
  std::map<std::string, std::size_t> claims;
  for (const std::string& path : paths) {
    choices.push_back(choices_for(path, keep_endings));
    for (const std::string& choice : choices.back()) ++claims[choice];
  }
  const std::set<std::string> taken(names.begin(), names.end());
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const auto unique = std::find_if(choices[i].begin(), choices[i].end(), [&](const auto& choice) {
      return claims[choice] == 1 && !taken.contains(choice) && !(is_taken && is_taken(choice));
    });
    if (names[i].empty() && unique != choices[i].end()) names[i] = *unique;
  }
}

}  // namespace

std::vector<std::string> document_names(std::span<const std::string> paths,
                                        const IsTaken& is_taken) {
  std::vector<std::string> names(paths.size());
  name_uniquely(paths, false, is_taken, names);
  name_uniquely(paths, true, is_taken, names);
  // What is left is one file that was given more than once.
  std::set<std::string> taken(names.begin(), names.end());
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (!names[i].empty()) continue;
    const std::string plain = choices_for(paths[i], false).front();
    names[i] = plain;
    for (std::uint32_t ending = 2; !taken.insert(names[i]).second; ++ending) {
      names[i] = with_ending(plain, ending);
    }
  }
  return names;
}

}  // namespace sapwood::io
