// Patterns as spreadsheets save them. No two such tables have the same header, so the column of
// sequences is found by what its cells hold.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sapwood/text/alphabet.hpp"

namespace sapwood::io::detail {

/// A cell with at least this many bases is a sequence. A shorter one may be a name.
inline constexpr std::size_t shortest_oligo = 10;

/// Splits lines into cells. A cell in double quotes may hold the delimiter, line ends, and "" for
/// a quote.
class RowSplitter {
 public:
  explicit RowSplitter(char delimiter) : delimiter_(delimiter) {}

  /// Returns whether the line ends a row. If not, the next line continues it.
  bool add(std::string_view line);
  /// Of the row that ended last, without quotes and outer blanks. Empty past its last cell.
  std::string_view cell(std::size_t column) const;
  std::size_t size() const { return cells_.size(); }

 private:
  char delimiter_;
  std::vector<std::string> cells_;
  bool in_quotes_ = false;
};

/// A cell without the 5'- and -3' around it, nor the blanks between equal groups of letters.
std::string letters_of_cell(std::string_view cell);

/// Whether `cell` is a usual heading over sequences, such as "Sequence (5'-3')".
bool is_sequence_heading(std::string_view cell);

struct TableLayout {
  /// A column of patterns.
  struct Column {
    std::size_t letters = 0;
    /// The column of their names. Without one, each is its own name.
    std::optional<std::size_t> name;
    /// Follows the name, where several patterns of a row share it.
    std::string ending;
  };

  char delimiter = '\t';
  /// The titles and the header, in lines.
  std::size_t lines_above = 0;
  std::vector<Column> columns;
};

/// Nothing unless `lines`, the first of a file, are a table with sequences of `alphabet`.
std::optional<TableLayout> find_table_layout(std::span<const std::string> lines, Alphabet alphabet);

}  // namespace sapwood::io::detail
