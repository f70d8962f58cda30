// Refills the buffer of lines, and converts UTF-16 and line ends on the way in.

#include "read/line_reader.hpp"

#include <algorithm>
#include <array>

#include "parse/foreign_format.hpp"
#include "sapwood/base/error.hpp"

namespace sapwood::io {
namespace {

constexpr std::size_t read_size = std::size_t{1} << 17;

void append_utf8(std::uint32_t character, Buffer<char>& out) {
  constexpr std::array<unsigned, 4> lead_bits = {0x00, 0xC0, 0xE0, 0xF0};
  unsigned trailing = 0;
  for (const unsigned least : {0x80U, 0x800U, 0x10000U}) trailing += character >= least ? 1 : 0;
  out.push_back(static_cast<char>(lead_bits[trailing] | character >> 6 * trailing));
  while (trailing-- > 0)
    out.push_back(static_cast<char>(0x80 | (character >> 6 * trailing & 0x3F)));
}

}  // namespace

LineReader::LineReader(std::unique_ptr<detail::UnpackedInput> input) : input_(std::move(input)) {
  read_bytes();
  if (const auto advice = detail::describe_binary_format({buffer_.data(), buffer_.size()})) {
    throw Error(name() + ": " + std::string(*advice));
  }
  detect_encoding();
  convert_utf16(begin_);
  convert_line_ends(begin_);
}

std::string LineReader::about_line(std::uint64_t number, std::string_view words) const {
  return name() + ": line " + std::to_string(number) + ": " + std::string(words);
}

void LineReader::fail(std::string_view cause) const {
  throw Error(about_line(line_number_, cause));
}

void LineReader::fail_in_next_line(std::string_view cause) {
  ++line_number_;
  fail(cause);
}

void LineReader::detect_encoding() {
  const std::string_view start(buffer_.data(), buffer_.size());
  if (start.starts_with("\xFF\xFE")) encoding_ = Encoding::utf16_little;
  if (start.starts_with("\xFE\xFF")) encoding_ = Encoding::utf16_big;
  if (encoding_ != Encoding::bytes) begin_ = 2;
  if (start.starts_with("\xEF\xBB\xBF")) begin_ = 3;
  if (begin_ > 0 || start.size() < 4) return;
  // With no mark, UTF-16 shows in the zero byte beside each ASCII character.
  const auto is_ascii_at = [&](std::size_t at) {
    return start[at] >= '\t' && start[at] <= '~' && start[at ^ 1U] == '\0';
  };
  if (is_ascii_at(0) && is_ascii_at(2)) encoding_ = Encoding::utf16_little;
  if (is_ascii_at(1) && is_ascii_at(3)) encoding_ = Encoding::utf16_big;
}

bool LineReader::read_bytes() {
  const std::size_t size = buffer_.size();
  std::size_t count = 0;
  try {
    count = input_->read({buffer_.extend(read_size), read_size});
  } catch (const detail::ReadFailure& failure) {
    fail_in_next_line(failure.what());
  }
  if (count == 0 && !partial_character_.empty()) fail_in_next_line("the UTF-16 text is cut short");
  buffer_.resize(size + count);
  return count > 0;
}

bool LineReader::read_more() {
  const std::size_t from = buffer_.size();
  if (!read_bytes()) return false;
  convert_utf16(from);
  convert_line_ends(from);
  return true;
}

// Replaces the buffer's bytes from `from` on by their UTF-8. A code unit or a surrogate pair that
// the read cut in two waits in partial_character_.
void LineReader::convert_utf16(std::size_t from) {
  if (encoding_ == Encoding::bytes) return;
  std::string& raw = partial_character_;
  raw.append(buffer_.data() + from, buffer_.size() - from);
  buffer_.resize(from);
  const std::size_t high_byte = encoding_ == Encoding::utf16_little ? 1 : 0;
  const auto unit = [&](std::size_t at) {
    return std::uint32_t{static_cast<unsigned char>(raw[at + high_byte])} << 8 |
           static_cast<unsigned char>(raw[at + 1 - high_byte]);
  };
  std::size_t done = 0;
  while (done + 2 <= raw.size()) {
    const bool pair = (unit(done) & 0xFC00) == 0xD800;
    if (pair && done + 4 > raw.size()) break;
    append_utf8(
        pair ? 0x10000 + ((unit(done) & 0x3FF) << 10 | (unit(done + 2) & 0x3FF)) : unit(done),
        buffer_);
    done += pair ? 4 : 2;
  }
  raw.erase(0, done);
}

// Turns CR and CRLF into LF in place, so that next() has only one byte to look for.
void LineReader::convert_line_ends(std::size_t from) {
  if (!after_carriage_return_ &&
      std::memchr(buffer_.data() + from, '\r', buffer_.size() - from) == nullptr) {
    return;
  }
  std::size_t kept = from;
  for (const char byte : buffer_.span().subspan(from)) {
    if (byte != '\n' || !after_carriage_return_) buffer_[kept++] = byte == '\r' ? '\n' : byte;
    after_carriage_return_ = byte == '\r';
  }
  buffer_.resize(kept);
}

// The slow path of next(): moves the unfinished line to the front, and reads until it ends.
std::optional<std::string_view> LineReader::next_across_reads() {
  std::memmove(buffer_.data(), buffer_.data() + begin_, buffer_.size() - begin_);
  buffer_.resize(buffer_.size() - std::exchange(begin_, 0));
  for (std::size_t searched = buffer_.size(); read_more(); searched = buffer_.size()) {
    const std::string_view fresh(buffer_.data() + searched, buffer_.size() - searched);
    if (fresh.find('\n') != std::string_view::npos) return next();
    // Binary data need have no line end, and would otherwise be read whole before it is refused.
    if (fresh.find('\0') != std::string_view::npos) {
      fail_in_next_line("a zero byte; the file is damaged, or is not text");
    }
  }
  if (buffer_.empty()) return std::nullopt;
  buffer_.push_back('\n');
  return next();
}

}  // namespace sapwood::io
