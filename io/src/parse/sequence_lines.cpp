// Splits lines into fields, reads lines ahead, and picks the letters out of untidy lines.

#include "parse/sequence_lines.hpp"

#include <fmt/format.h>

#include <charconv>

#include "sapwood/text/text.hpp"

namespace sapwood::io::detail {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr std::size_t most_header_bytes = std::size_t{64} << 20;

// Text that was pasted from a web page has no-break spaces, in UTF-8 or Latin-1.
std::size_t blank_bytes_at(std::string_view text) {
  if (text.starts_with("\xC2\xA0")) return 2;
  return is_blank(text.front()) || text.front() == '\xA0' ? 1 : 0;
}

}  // namespace

std::string_view unquoted(std::string_view text) {
  const bool quoted = text.size() > 1 && (text.front() == '"' || text.front() == '\'') &&
                      text.back() == text.front();
  return quoted ? text.substr(1, text.size() - 2) : text;
}

std::vector<std::string_view> fields_of(std::string_view line, char delimiter) {
  std::vector<std::string_view> fields;
  for (std::size_t begin = 0; begin <= line.size(); begin += fields.back().size() + 1) {
    fields.push_back(line.substr(begin, line.find(delimiter, begin) - begin));
  }
  return fields;
}

std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  for (line = trimmed(line); !line.empty(); line = trimmed(line)) {
    words.push_back(first_word(line));
    line.remove_prefix(std::max<std::size_t>(words.back().size(), 1));
  }
  return words;
}

std::optional<std::uint64_t> whole_number(std::string_view word) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

bool are_numbers(std::span<const std::string_view> fields, std::size_t first, std::size_t end) {
  return end <= fields.size() &&
         std::ranges::all_of(fields.subspan(first, end - first), [](std::string_view field) {
           return whole_number(field).has_value();
         });
}

SequenceLines::SequenceLines(LineReader reader, bool any_bytes)
    : reader_(std::move(reader)), any_bytes_(any_bytes) {
  advance();
}

void SequenceLines::advance() {
  if (!kept_.empty()) [[unlikely]] {
    kept_.pop_front();
    if (!kept_.empty()) return take(kept_.front().text);
  }
  read_line();
}

void SequenceLines::read_line() {
  for (line_ = {}; line_.empty();) {
    const std::optional<std::string_view> next = reader_.next();
    if (!next) break;
    std::string_view line(next->data(), next->size());
    // Files that were concatenated keep their byte order marks, so any line may start with one.
    if (!any_bytes_ && line.starts_with(byte_order_mark))
      line.remove_prefix(byte_order_mark.size());
    take(line);
  }
}

void SequenceLines::take(std::string_view line) {
  std::size_t indent = 0;
  while (indent < line.size() && is_blank(line[indent]) && !any_bytes_) ++indent;
  line.remove_prefix(indent);
  line_ = line;
  indent_ = indent;
}

std::vector<std::string> SequenceLines::upcoming(std::size_t count, std::size_t longest) {
  if (kept_.empty() && line_.size() > longest) return {std::string(line_.substr(0, longest))};
  if (kept_.empty()) kept_.push_back({std::string(indented_line()), reader_.line_number()});
  while (kept_.size() < count && kept_.back().text.size() <= longest) {
    read_line();
    if (done()) break;
    kept_.push_back({std::string(indented_line()), reader_.line_number()});
  }
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < std::min(count, kept_.size()); ++i) {
    take(kept_[i].text);
    lines.emplace_back(indented_line().substr(0, indent_ + longest));
  }
  take(kept_.front().text);
  return lines;
}

std::string SequenceLines::about_line(std::string_view words) const {
  return reader_.about_line(kept_.empty() ? reader_.line_number() : kept_.front().number, words);
}

void SequenceLines::append_letters(std::string& letters) const {
  if (all_bytes(line_, [](char byte) { return is_sequence_letter(byte); })) {
    letters += line_;
  } else if (any_bytes_) {
    if (line_.find('\0') != std::string_view::npos) fail_at_letter('\0');
    letters += line_;
  } else {
    append_untidy_letters(letters);
  }
}

// Takes the line word by word, and skips blanks and the numbers that count positions, as in
// GenBank. A digit that touches a letter is an error.
void SequenceLines::append_untidy_letters(std::string& letters) const {
  for (std::string_view rest = line_; !rest.empty();) {
    if (const std::size_t blank = blank_bytes_at(rest)) {
      rest.remove_prefix(blank);
      continue;
    }
    const bool number = is_digit(rest.front());
    const std::string_view word(
        rest.begin(),
        std::find_if_not(rest.begin(), rest.end(), number ? is_digit : is_sequence_letter));
    rest.remove_prefix(word.size());
    if (!rest.empty() && blank_bytes_at(rest) == 0) {
      fail_at_letter(number && is_sequence_letter(rest.front()) ? word.front() : rest.front());
    }
    if (!number) letters += word;
  }
}

std::string_view SequenceLines::checked_header(std::string_view header) const {
  if (first_word(header).empty()) fail("the header has no name");
  if (header.find('\0') != std::string_view::npos) fail_at_letter('\0');
  if (header.size() > most_header_bytes) {
    fail("the header is over the limit of 64 MiB; has the file lost its line ends?");
  }
  return header;
}

void SequenceLines::fail_at_letter(char byte) const {
  if (byte == '>') {
    fail("'>' in the middle of a line; were files joined whose last line had no line end?");
  }
  if (byte > ' ' && byte <= '~') {
    fail(fmt::format("'{}' cannot be part of a sequence; other text needs --alphabet text", byte));
  }
  fail(fmt::format(
      "byte 0x{:02X} cannot be part of a sequence; the file is damaged, or is no sequence file",
      static_cast<Byte>(byte)));
}

}  // namespace sapwood::io::detail
