// Infers a table's delimiter, header and columns by scoring how like a sequence each cell is.

#include "parse/pattern_table.hpp"

#include "parse/sequence_lines.hpp"

namespace sapwood::io::detail {
namespace {

bool is_upper_case(char byte) { return byte >= 'A' && byte <= 'Z'; }

std::string in_upper_case(std::string_view text) {
  std::string upper(text);
  std::ranges::transform(upper, upper.begin(), to_upper);
  return upper;
}

bool is_name_heading(std::string_view cell) {
  const std::string heading = in_upper_case(cell);
  return heading.find("NAME") != std::string::npos || heading == "ID" || heading.ends_with(" ID") ||
         heading.ends_with("_ID");
}

// The headings Tm and GC consist of IUPAC codes, and would otherwise pass for sequences.
bool is_measure_heading(std::string_view cell) {
  return in_upper_case(cell) == "TM" || in_upper_case(cell) == "GC";
}

bool is_number(std::string_view cell) {
  return cell.find_first_not_of("0123456789.,-%") == std::string_view::npos;
}

std::size_t count_of_bases(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(
      text, [](char byte) { return std::has_single_bit(bases_of(to_upper(byte))); }));
}

// How many letters speak for `cell` being a sequence; 0 if it is none. Names such as BamHI and
// AatII are all nucleotide codes too, but are short and of mixed case.
std::size_t weight_as_sequence(std::string_view cell, Alphabet alphabet) {
  const std::string letters = letters_of_cell(cell);
  if (is_sequence_heading(cell) || is_name_heading(cell) || is_measure_heading(cell)) return 0;
  const bool lower = std::ranges::any_of(letters, is_lower_case);
  const bool upper = std::ranges::any_of(letters, is_upper_case);
  if (alphabet == Alphabet::protein) {
    return upper && !lower && std::ranges::all_of(letters, is_sequence_letter) ? letters.size() : 0;
  }
  const std::size_t bases = count_of_bases(letters);
  const auto is_code = [](char byte) {
    return bases_of(to_upper(byte)) != 0 || to_upper(byte) == 'I' || byte == '-';
  };
  if (!(lower && upper) && std::ranges::all_of(letters, is_code)) return bases;
  // A sequence with a mistake in it is still one, so that it gets an error and is not passed over.
  const std::size_t least = lower && upper ? 7 : 5;
  return bases >= least && bases * 3 >= letters.size() * 2 ? bases : 0;
}

// The first rows of a file, split at one delimiter.
class TableSample {
 public:
  TableSample(std::span<const std::string> lines, char delimiter, Alphabet alphabet)
      : delimiter_(delimiter), alphabet_(alphabet) {
    RowSplitter splitter(delimiter);
    for (std::size_t line = 0, first = 0; line < lines.size(); ++line) {
      if (!splitter.add(lines[line])) continue;
      rows_.push_back({splitter, std::exchange(first, line + 1)});
    }
    for (const Row& row : rows_) {
      weights_.resize(std::max(weights_.size(), row.cells.size()));
      if (row.cells.size() < 2 || is_comment(row)) continue;
      for (std::size_t column = 0; column < row.cells.size(); ++column) {
        weights_[column] += weight_as_sequence(row.cells.cell(column), alphabet);
      }
    }
  }

  // How much speaks for this delimiter.
  std::size_t weight() const { return weights_.empty() ? 0 : std::ranges::max(weights_); }

  // The column of greatest weight holds patterns, and its first sequence marks the end of the
  // header. Other columns hold patterns if most of their cells are oligos. weight() must not be 0.
  TableLayout layout() {
    const auto main =
        static_cast<std::size_t>(std::ranges::max_element(weights_) - weights_.begin());
    while (weight_at(first_row_, main) == 0) ++first_row_;
    for (std::size_t column = 0; column < weights_.size(); ++column) {
      if (column == main || holds_oligos(column)) columns_.push_back({column});
    }
    // The first rows may have a pattern in another column alone.
    while (first_row_ > 0 && has_oligo(first_row_ - 1)) --first_row_;
    for (TableLayout::Column& column : columns_) column.name = name_column_for(column.letters);
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      TableLayout::Column& column = columns_[i];
      if (std::ranges::count(columns_, column.name, &TableLayout::Column::name) == 1) continue;
      const std::string_view title = heading(column.letters);
      column.ending = '_' + (title.empty() ? std::to_string(i + 1) : std::string(title));
    }
    return {delimiter_, rows_[first_row_].first_line, columns_};
  }

 private:
  struct Row {
    RowSplitter cells;
    std::size_t first_line = 0;
  };

  static bool is_comment(const Row& row) { return row.cells.cell(0).starts_with('#'); }

  std::size_t weight_at(std::size_t row, std::size_t column) const {
    return weight_as_sequence(rows_[row].cells.cell(column), alphabet_);
  }

  bool has_oligo(std::size_t row) const {
    return std::ranges::any_of(columns_, [&](const TableLayout::Column& column) {
      return weight_at(row, column.letters) >= shortest_oligo;
    });
  }

  std::string_view heading(std::size_t column) const {
    return first_row_ == 0 ? std::string_view() : rows_[first_row_ - 1].cells.cell(column);
  }

  // Whether most cells of `column` pass, of those below the header that are not empty.
  template <class Test>
  bool mostly(std::size_t column, const Test& test) const {
    std::ptrdiff_t lead = 0;
    for (const Row& row : std::span(rows_).subspan(first_row_)) {
      const std::string_view cell = row.cells.cell(column);
      if (!cell.empty()) lead += test(cell) ? 1 : -1;
    }
    return lead > 0;
  }

  // Any name in capitals could be a peptide, so a further column of peptides needs a heading.
  bool holds_oligos(std::size_t column) const {
    if (alphabet_ == Alphabet::protein && !is_sequence_heading(heading(column))) return false;
    return mostly(column, [&](std::string_view cell) {
      return weight_as_sequence(cell, alphabet_) >= shortest_oligo;
    });
  }

  // Chooses the column that names the patterns in column `letters`. The best has a heading such as
  // "Name", the next best is the first column of words, and the last resort numbers the rows.
  std::optional<std::size_t> name_column_for(std::size_t letters) const {
    std::optional<std::size_t> headed;
    std::optional<std::size_t> of_words;
    std::optional<std::size_t> of_numbers;
    for (std::size_t column = 0; column < weights_.size(); ++column) {
      if (std::ranges::count(columns_, column, &TableLayout::Column::letters) > 0) continue;
      if (is_name_heading(heading(column)) && (!headed || column < letters)) headed = column;
      if (mostly(column, is_number)) {
        // Numbers before the sequence count the rows. Those after it are some measure.
        if (!of_numbers && column < letters) of_numbers = column;
      } else if (!of_words && (column < letters || !of_numbers) &&
                 mostly(column, [](std::string_view) { return true; })) {
        of_words = column;
      }
    }
    return headed ? headed : of_words ? of_words : of_numbers;
  }

  char delimiter_;
  Alphabet alphabet_;
  std::vector<Row> rows_;
  // For each column, the sum of weight_as_sequence() over its cells.
  std::vector<std::size_t> weights_;
  std::size_t first_row_ = 0;
  std::vector<TableLayout::Column> columns_;
};

}  // namespace

bool RowSplitter::add(std::string_view line) {
  if (in_quotes_) {
    cells_.back() += ' ';
  } else {
    cells_.assign(1, {});
  }
  for (std::size_t i = 0; i < line.size(); ++i) {
    std::string& cell = cells_.back();
    if (line[i] == '"' && in_quotes_ && line.substr(i + 1).starts_with('"')) {
      cell += line[++i];
    } else if (line[i] == '"' && (in_quotes_ || cell.empty())) {
      in_quotes_ = !in_quotes_;
    } else if (line[i] == delimiter_ && !in_quotes_) {
      cells_.emplace_back();
    } else if (!cell.empty() || !is_blank(line[i])) {
      cell += line[i];
    }
  }
  return !in_quotes_;
}

std::string_view RowSplitter::cell(std::size_t column) const {
  return column < cells_.size() ? unquoted(trimmed(cells_[column])) : std::string_view();
}

std::string letters_of_cell(std::string_view cell) {
  for (const std::string_view prime : {"'", "\u2032", "\u2019"}) {
    if (cell.starts_with('5') && cell.substr(1).starts_with(prime)) {
      cell.remove_prefix(1 + prime.size());
      while (cell.starts_with('-') || cell.starts_with(' ')) cell.remove_prefix(1);
    }
    if (cell.ends_with(prime) && cell.substr(0, cell.size() - prime.size()).ends_with('3')) {
      cell.remove_suffix(1 + prime.size());
      while (cell.ends_with('-') || cell.ends_with(' ')) cell.remove_suffix(1);
    }
  }
  // Suppliers print oligos in threes or tens. Other blanks would part two sequences, and stay.
  const std::size_t group = cell.find(' ');
  if (group != 3 && group != 10) return std::string(cell);
  std::string letters;
  for (std::size_t i = 0; i < cell.size(); ++i) {
    if (cell[i] != ' ' || i % (group + 1) != group) letters += cell[i];
  }
  return letters;
}

bool is_sequence_heading(std::string_view cell) {
  constexpr std::array<std::string_view, 14> words = {
      "SEQ",   "PATTERN", "PRIMER", "OLIGO", "PROBE", "PEPTIDE", "PROTEIN",
      "MOTIF", "TARGET",  "DNA",    "CDNA",  "RNA",   "GRNA",    "SGRNA"};
  const std::string heading = in_upper_case(cell);
  return heading.find("SEQUENCE") != std::string::npos || std::ranges::count(words, heading) > 0;
}

std::optional<TableLayout> find_table_layout(std::span<const std::string> lines,
                                             Alphabet alphabet) {
  std::vector<TableSample> samples;
  for (const char delimiter : {'\t', ',', ';'}) samples.emplace_back(lines, delimiter, alphabet);
  TableSample& best = *std::ranges::max_element(samples, {}, &TableSample::weight);
  if (best.weight() == 0) return std::nullopt;
  return best.layout();
}

}  // namespace sapwood::io::detail
