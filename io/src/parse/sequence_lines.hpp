// What the parsers of text formats share: classes of bytes, fields, and a cursor over lines.
#pragma once

#include <algorithm>
#include <array>
#include <deque>
#include <vector>

#include "base/bytes.hpp"
#include "read/line_reader.hpp"
#include "sapwood/base/error.hpp"

namespace sapwood::io::detail {

constexpr bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_lower_case(char byte) { return byte >= 'a' && byte <= 'z'; }
constexpr bool is_comment_mark(char byte) { return byte == ';' || byte == '#'; }
constexpr bool is_quality(char byte) { return byte > ' ' && byte <= '~'; }

/// Whether `text` starts as the optional fields of SAM and GFA do, such as "NM:i:".
constexpr bool starts_tag(std::string_view text) {
  return text.size() >= 5 && text[2] == ':' && text[4] == ':';
}

/// Without blanks at either end.
inline std::string_view trimmed(std::string_view line) {
  while (!line.empty() && is_blank(line.back())) line.remove_suffix(1);
  while (!line.empty() && is_blank(line.front())) line.remove_prefix(1);
  return line;
}

/// Without a pair of quotes, single or double, that stands around all of it.
std::string_view unquoted(std::string_view text);

/// Splits at every delimiter, and keeps empty fields.
std::vector<std::string_view> fields_of(std::string_view line, char delimiter = '\t');
/// Splits at blanks, of which several in a row count as one.
std::vector<std::string_view> words_of(std::string_view line);

/// Nothing unless all of `word` is a number.
std::optional<std::uint64_t> whole_number(std::string_view word);
/// Whether the fields [first, end) are there, and are whole numbers.
bool are_numbers(std::span<const std::string_view> fields, std::size_t first, std::size_t end);

/// Whether all bytes pass. It has no early exit, and takes the last bytes as a block that overlaps
/// the one before, so the compiler makes it a few vector instructions.
template <class Test>
bool all_bytes(std::string_view line, const Test& test) {
  constexpr std::size_t block = 16;
  if (line.size() < block) return std::all_of(line.begin(), line.end(), test);
  // GCC keeps a vector type in one register, but would take an array apart.
  using Words [[gnu::vector_size(block)]] = std::uint64_t;
  const auto failures = [&](const char* bytes) {
    std::array<Byte, block> failed;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < block; ++i) failed[i] = test(bytes[i]) ? Byte{0} : Byte{255};
    return load<Words>(failed.data());
  };
  Words failed = failures(&line[line.size() - block]);
  for (std::size_t done = 0; done + block < line.size(); done += block)
    failed |= failures(&line[done]);
  return (failed[0] | failed[1]) == 0;
}

/// The lines of a sequence file that are not blank, one at a time.
class SequenceLines {
 public:
  /// With `any_bytes`, lines are taken as they are, and only empty ones are passed over.
  SequenceLines(LineReader reader, bool any_bytes);

  const LineReader& reader() const { return reader_; }

  bool done() const { return line_.empty(); }
  /// The present line, without leading blanks. It is not empty, and lasts until advance().
  std::string_view line() const { return line_; }
  std::string_view indented_line() const {
    return {line_.data() - indent_, line_.size() + indent_};
  }
  bool is_indented() const { return indent_ > 0; }
  bool is_comment() const { return is_comment_mark(line_.front()) && !any_bytes_; }
  void advance();
  /// The present line and those after it, with their leading blanks: `count` of them, or up to one
  /// that is longer than `longest`, of which only so much is given. They stay to be read.
  std::vector<std::string> upcoming(std::size_t count, std::size_t longest);

  /// Appends the line's letters. Passes over blanks, and over numbers that stand by themselves.
  void append_letters(std::string& letters) const;
  /// Returns `header`, unless it cannot be one.
  std::string_view checked_header(std::string_view header) const;

  /// A message that names the file and the present line.
  std::string about_line(std::string_view words) const;
  /// Both throw an Error that names the file and the present line.
  [[noreturn]] void fail(std::string_view cause) const { throw Error(about_line(cause)); }
  [[noreturn]] void fail_at_letter(char byte) const;

 private:
  struct KeptLine {
    std::string text;
    std::uint64_t number = 0;
  };

  void read_line();
  void take(std::string_view line);
  void append_untidy_letters(std::string& letters) const;

  LineReader reader_;
  bool any_bytes_;
  std::string_view line_;
  std::size_t indent_ = 0;
  // After upcoming(): the present line, and those that were read ahead.
  std::deque<KeptLine> kept_;
};

}  // namespace sapwood::io::detail
