// Parses GenBank and EMBL flat files: each entry's name, description and letters.

#include <fmt/format.h>

#include "parse/parsers.hpp"

namespace sapwood::io::detail {
namespace {

constexpr std::string_view genbank_start = "LOCUS ";
constexpr std::string_view embl_start = "ID   ";

bool starts_entry(std::string_view line) {
  return line.starts_with(genbank_start) || line.starts_with(embl_start);
}

// The files of a GenBank release have some lines before their first entry.
bool starts_release(std::string_view line) {
  return line.find("Genetic Sequence Data Bank") != std::string_view::npos;
}

std::vector<std::string_view> unpunctuated_words_of(std::string_view line) {
  std::vector<std::string_view> words = words_of(line);
  for (std::string_view& word : words) {
    if (word.ends_with(';') || word.ends_with('.')) word.remove_suffix(1);
  }
  return words;
}

// What an entry says of itself before its letters.
struct Entry {
  bool genbank = false;
  std::string name;
  // As the databases' own FASTA files name it.
  std::string accession_and_version;
  std::string description;
  std::optional<std::uint64_t> length;
  // Some annotators leave no blank between a long name and the length.
  bool name_ends_in_length = false;

  explicit Entry(std::string_view first_line) : genbank(first_line.starts_with(genbank_start)) {
    const std::vector<std::string_view> words = unpunctuated_words_of(first_line);
    if (words.size() > 1) name = words[1];
    if (!genbank && words.size() > 3 && words[2] == "SV" && whole_number(words[3])) {
      accession_and_version = name + '.' + std::string(words[3]);
    }
    for (std::size_t i = 2; i < words.size(); ++i) {
      if (words[i] != (genbank ? "bp" : "BP") && words[i] != (genbank ? "aa" : "AA")) continue;
      length = whole_number(words[i - 1]);
      name_ends_in_length = !length && i == 2;
    }
  }

  // Editors write a placeholder where there is no version.
  void take_version(std::string_view word) {
    const std::size_t dot = word.rfind('.');
    if (dot != std::string_view::npos && dot > 0 && whole_number(word.substr(dot + 1))) {
      accession_and_version = word;
    }
  }

  std::string header(std::uint64_t letter_count) const {
    std::string text = name;
    const std::string digits = std::to_string(letter_count);
    if (name_ends_in_length && text.size() > digits.size() && text.ends_with(digits)) {
      text.resize(text.size() - digits.size());
    }
    if (!accession_and_version.empty()) text = accession_and_version;
    text += description;
    if (!description.empty() && text.ends_with('.')) text.pop_back();
    return std::string(trimmed(text));
  }
};

class FlatFileParser final : public LineParser {
 public:
  using LineParser::LineParser;

  void fill(SequenceBatch& batch) override {
    while (!lines.done() && !batch.full()) {
      if (starts_release(lines.line()) && !at_entry()) {
        while (!at_entry()) next_line();
      }
      if (!at_entry()) lines.fail("expected LOCUS or ID, to start the next GenBank or EMBL entry");
      read_entry(batch);
    }
  }

 private:
  bool at_entry() const { return !lines.is_indented() && starts_entry(lines.line()); }
  bool at_entry_end() const { return !lines.is_indented() && lines.line().starts_with("//"); }

  void next_line() {
    lines.advance();
    if (lines.done()) lines.fail("the file is cut short: its last entry does not end with //");
  }

  void next_line_of_entry() {
    next_line();
    if (at_entry()) lines.fail("a new entry starts, but the one before does not end with //");
  }

  void read_entry(SequenceBatch& batch) {
    Entry entry(lines.line());
    read_annotation(entry);
    const std::size_t first = batch.letters.size();
    for (next_line_of_entry(); !at_entry_end(); next_line_of_entry()) {
      lines.append_letters(batch.letters);
    }
    if (trimmed(lines.line()) != "//") {
      lines.fail("text after //; were files joined whose last line had no line end?");
    }
    const std::size_t count = batch.letters.size() - first;
    if (entry.length && *entry.length != count) {
      lines.fail(fmt::format("the entry has {} letters, but its first line says {}", count,
                             *entry.length));
    }
    constexpr std::uint32_t usual_line_width = 60;
    batch.headers += lines.checked_header(entry.header(count));
    batch.starts.push_back({batch.headers.size(), first, usual_line_width});
    lines.advance();
  }

  // Stops at the line before the letters.
  void read_annotation(Entry& entry) {
    std::string keyword;
    while (keyword != (entry.genbank ? "ORIGIN" : "SQ")) {
      next_line_of_entry();
      if (at_entry_end()) {
        lines.fail("the entry holds no sequence; download it in full, or as FASTA");
      }
      std::string_view value = lines.line();
      if (!lines.is_indented()) {
        keyword = first_word(value);
        value.remove_prefix(keyword.size());
      }
      if (keyword == (entry.genbank ? "DEFINITION" : "DE")) {
        entry.description += ' ' + std::string(trimmed(value));
      }
      if (keyword == "VERSION" && !lines.is_indented()) entry.take_version(first_word(value));
    }
  }
};

}  // namespace

bool starts_flat_file(std::string_view line) { return starts_entry(line) || starts_release(line); }

ParserPointer make_flat_file_parser(SequenceLines lines, const ReadOptions& options) {
  return std::make_unique<FlatFileParser>(std::move(lines), options);
}

}  // namespace sapwood::io::detail
