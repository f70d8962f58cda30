// Reads patterns and their names from a table whose layout has been found.

#include "base/wording.hpp"
#include "parse/parsers.hpp"

namespace sapwood::io::detail {
namespace {

class TableParser final : public LineParser {
 public:
  TableParser(SequenceLines sequence_lines, const ReadOptions& read_options, TableLayout layout)
      : LineParser(std::move(sequence_lines), read_options),
        layout_(std::move(layout)),
        row_(layout_.delimiter) {
    for (std::size_t line = 0; line < layout_.lines_above; ++line) lines.advance();
  }

  void fill(SequenceBatch& batch) override {
    for (; !lines.done() && !batch.full(); lines.advance()) {
      const bool comment = lines.is_comment() && lines.line().front() != layout_.delimiter;
      while (!row_.add(lines.indented_line())) {
        lines.advance();
        if (lines.done()) lines.fail("the file ends within a cell in quotes");
      }
      comment ? pass_comment() : read_row(batch);
    }
    if (!lines.done() || passed_over_ == 0) return;
    options.warn(first_passed_over_ + "; in all, " +
                 counted(std::exchange(passed_over_, 0), "row") + " gave no pattern");
  }

 private:
  // A row whose name is "#1" looks like a comment. If it has a sequence, the user is warned.
  void pass_comment() {
    const std::string letters = letters_of_cell(row_.cell(layout_.columns.front().letters));
    if (!letters.empty() && std::ranges::all_of(letters, is_sequence_letter)) {
      pass_over("this row is taken for a comment");
    }
  }

  void read_row(SequenceBatch& batch) {
    const std::size_t before = batch.starts.size();
    for (const TableLayout::Column& column : layout_.columns) {
      // Tables that were joined repeat their header.
      if (is_sequence_heading(row_.cell(column.letters))) return;
      const std::string letters = letters_of_cell(row_.cell(column.letters));
      if (letters.empty()) continue;
      expect_letters(letters, column.letters);
      const std::string name(column.name ? row_.cell(*column.name) : "");
      batch.start_record(name.empty() ? letters : lines.checked_header(name + column.ending));
      batch.letters += letters;
    }
    for (std::size_t column = 0; column < row_.size() && batch.starts.size() == before; ++column) {
      if (!row_.cell(column).empty()) return pass_over("this row has no sequence");
    }
  }

  void expect_letters(std::string_view letters, std::size_t column) const {
    const auto* wrong = std::ranges::find_if_not(letters, is_sequence_letter);
    if (wrong == letters.end()) return;
    if (*wrong < ' ' || *wrong > '~') lines.fail_at_letter(*wrong);
    lines.fail("column " + std::to_string(column + 1) + " holds the patterns, but has '" + *wrong +
               "' here, which cannot be part of a sequence");
  }

  void pass_over(std::string_view cause) {
    if (passed_over_++ == 0) first_passed_over_ = lines.about_line(cause);
  }

  TableLayout layout_;
  RowSplitter row_;
  std::uint64_t passed_over_ = 0;
  std::string first_passed_over_;
};

}  // namespace

ParserPointer make_table_parser(SequenceLines lines, const ReadOptions& options,
                                TableLayout layout) {
  return std::make_unique<TableParser>(std::move(lines), options, std::move(layout));
}

}  // namespace sapwood::io::detail
