#include "sapwood/io/detail/sequence_lines.hpp"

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

std::optional<std::uint64_t> whole_number(std::string_view word) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

SequenceLines::SequenceLines(LineReader reader, bool any_bytes)
    : reader_(std::move(reader)), any_bytes_(any_bytes) {
  advance();
}

void SequenceLines::advance() {
  std::string_view line;
  while (line.empty()) {
    const std::optional<std::string_view> next = reader_.next();
    if (!next) break;
    line = {next->data(), next->size()};
    if (any_bytes_) continue;
    // Files that were joined keep their marks.
    if (line.starts_with(byte_order_mark)) line.remove_prefix(byte_order_mark.size());
    indented_ = !line.empty() && is_blank(line.front());
    while (!line.empty() && is_blank(line.front())) line.remove_prefix(1);
  }
  line_ = line;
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
