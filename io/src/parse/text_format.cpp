// The order in which formats are tried, and the heuristics for files without a header.

#include "parse/text_format.hpp"

#include <filesystem>

#include "base/wording.hpp"
#include "parse/foreign_format.hpp"
#include "parse/parsers.hpp"
#include "write/escapes.hpp"

namespace sapwood::io::detail {
namespace {

// Titles and a table's header are looked for in so many lines.
constexpr std::size_t lines_to_judge_by = 50;

[[noreturn]] void refuse(const SequenceLines& lines, std::string_view cause) {
  throw Error(lines.reader().name() + ": " + std::string(cause));
}

bool names_a_file(std::string_view line) {
  std::error_code no_path;
  return line.find('.') != std::string_view::npos &&
         std::filesystem::is_regular_file(line, no_path);
}

// Whether the line has several cells, of which one is as long as an oligo.
bool is_row_with_oligo(std::string_view line) {
  return std::ranges::any_of(std::string_view("\t,;"), [&](char delimiter) {
    std::vector<std::string_view> cells = fields_of(line, delimiter);
    std::erase(cells, "");
    return cells.size() > 1 && std::ranges::any_of(cells, [](std::string_view cell) {
             return cell.size() >= shortest_oligo && resembles_sequence(cell);
           });
  });
}

// A table's first row may start as a comment does: with an empty cell, or with a name such as #1.
void pass_comments(SequenceLines& lines, bool patterns) {
  for (; !lines.done(); lines.advance()) {
    if (starts_gff(lines.line())) return pass_annotation(lines);
    if (const auto advice = describe_text_format(lines.line())) refuse(lines, *advice);
    if (!lines.is_comment() || (patterns && is_row_with_oligo(lines.line()))) return;
  }
}

std::optional<TextFormat> format_started_by(std::string_view line, bool any_bytes) {
  if (line.front() == '>') return TextFormat::fasta;
  if (!any_bytes) {
    if (starts_sam(line)) return TextFormat::sam;
    if (starts_flat_file(line)) return TextFormat::flat_file;
    if (starts_gfa(line)) return TextFormat::gfa;
  }
  if (line.front() == '@') return TextFormat::fastq;
  return std::nullopt;
}

bool may_be_title(std::string_view line) {
  const auto is_control = [](Byte byte) { return byte < ' ' && byte != '\t'; };
  return is_comment_mark(trimmed(line).front()) ||
         (!resembles_sequence(line) && std::ranges::none_of(line, is_control));
}

// Skips `count` lines of title, and returns the warning that says so.
std::string pass_title(SequenceLines& lines, std::size_t count) {
  constexpr std::size_t most_shown = 60;
  std::string warning =
      lines.about_line('\'' + as_utf8(trimmed(lines.line()).substr(0, most_shown)) + "'" +
                       (count > 1 ? ", with " + counted(count - 1, "more line") + "," : "") +
                       " is taken for a title, and is no record");
  for (; count > 0; --count) lines.advance();
  return warning;
}

// A table that is read as one sequence would have its names among the letters.
void expect_no_table(const SequenceLines& lines, std::span<const std::string> first) {
  const std::optional<TableLayout> layout = find_table_layout(first, Alphabet::dna);
  const auto names_come_first = [&] {
    const TableLayout::Column& column = layout->columns.front();
    return column.name && *column.name < column.letters && !is_digit(lines.line().front());
  };
  if (layout && names_come_first()) {
    refuse(lines, "this is a table; give it as patterns, with -q, or save its sequences as FASTA");
  }
  for (const char delimiter : {'\t', ','}) {
    const auto count = std::ranges::count(lines.line(), delimiter);
    const auto has_as_many = [&](const std::string& line) {
      return std::ranges::count(line, delimiter) == count && !resembles_sequence(line);
    };
    if (count > 0 && std::ranges::all_of(first, has_as_many)) {
      refuse(lines, "this is a table, not a sequence file");
    }
  }
}

// The first line starts no known format. In this order, the file may be a list of files, a foreign
// table, FASTA under a title, a table of patterns, or bare sequence.
RecognisedText recognise_without_header(SequenceLines& lines, std::optional<Alphabet> patterns) {
  constexpr std::size_t longest_title_or_row = 100'000;
  if (lines.line().size() > longest_title_or_row) return {};
  if (!patterns && names_a_file(lines.line())) {
    lines.fail("this is a list of files, not a sequence; give it with --list");
  }
  const std::vector<std::string> first = lines.upcoming(lines_to_judge_by, longest_title_or_row);
  if (!patterns || !is_row_with_oligo(lines.line())) {
    if (const auto advice = describe_foreign_table(first)) refuse(lines, *advice);
  }
  const auto is_header = [](std::string_view line) { return trimmed(line).starts_with('>'); };
  const auto below_title = std::ranges::find_if(
      first, [&](const std::string& line) { return is_header(line) || !may_be_title(line); });
  const auto title_lines = static_cast<std::size_t>(below_title - first.begin());
  if (below_title != first.end() && is_header(*below_title)) {
    return {.format = TextFormat::fasta, .warning = pass_title(lines, title_lines)};
  }
  if (patterns) {
    const std::optional<TableLayout> layout = find_table_layout(first, *patterns);
    return layout ? RecognisedText{TextFormat::table, *layout} : RecognisedText{};
  }
  expect_no_table(lines, first);
  // A sequence's first line is as long as its second, and a title seldom is.
  const bool titled = title_lines == 1 && first.size() > 1 && first[0].size() != first[1].size();
  return {.warning = titled ? pass_title(lines, 1) : ""};
}

}  // namespace

RecognisedText recognise_text(SequenceLines& lines, std::optional<Alphabet> patterns) {
  const bool any_bytes = patterns == Alphabet::text;
  if (!any_bytes) pass_comments(lines, patterns.has_value());
  if (lines.done()) refuse(lines, "the file is empty: it holds no sequence");
  if (const auto format = format_started_by(lines.line(), any_bytes)) return {*format};
  return any_bytes ? RecognisedText{} : recognise_without_header(lines, patterns);
}

// A line is sequence if four letters in five are bases, or if its words are longer or more regular
// than those of prose.
bool resembles_sequence(std::string_view line) {
  std::size_t letters = 0;
  std::size_t capitals = 0;
  std::size_t bases = 0;
  std::size_t word = 0;
  std::size_t longest_word = 0;
  for (const char byte : line) {
    const char upper = to_upper(byte);
    word = upper >= 'A' && upper <= 'Z' ? word + 1 : 0;
    if (word == 0) continue;
    longest_word = std::max(longest_word, word);
    ++letters;
    capitals += upper == byte ? 1 : 0;
    bases += std::string_view("ACGTUN").find(upper) != std::string_view::npos ? 1 : 0;
  }
  const bool mostly_bases = bases * 5 >= letters * 4 && (letters >= 5 || letters == line.size());
  // Proteins come in long lines, or in blocks of ten.
  const bool of_one_case = capitals == 0 || capitals == letters;
  const bool in_tens = longest_word == 10 && line.size() >= 30 && letters * 6 >= line.size() * 4 &&
                       std::ranges::count(trimmed(line), ' ') * 9 <= std::ssize(line);
  return mostly_bases || longest_word >= 30 || (of_one_case && (longest_word >= 20 || in_tens));
}

bool starts_gff(std::string_view line) {
  if (line.starts_with("##gff-version")) return true;
  if (line.front() == '>' || std::ranges::count(line, '\t') != 8) return false;
  const std::vector<std::string_view> fields = fields_of(line);
  return are_numbers(fields, 3, 5) && !whole_number(fields[1]) && fields[6].size() == 1 &&
         fields[7].size() == 1;
}

void pass_annotation(SequenceLines& lines) {
  // A header starts the section even without the line ##FASTA, as the specification allows.
  for (bool in_section = false; !lines.done(); lines.advance()) {
    if (lines.line().front() == '>') return;
    if (in_section && !lines.is_comment()) lines.fail("the ##FASTA section starts with no header");
    in_section = in_section || lines.line().starts_with("##FASTA");
  }
  refuse(lines,
         "this is a GFF annotation that ends without a ##FASTA section; give its sequences as "
         "FASTA");
}

}  // namespace sapwood::io::detail
