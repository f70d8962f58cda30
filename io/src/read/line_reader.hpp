// Splits an input into lines, whatever its compression, encoding and line ends.
#pragma once

#include <cstring>
#include <optional>
#include <string_view>

#include "read/unpacked_input.hpp"
#include "sapwood/base/buffer.hpp"

namespace sapwood::io {

/// The lines of a text file, of any length. It is unpacked if need be. LF, CRLF and CR all end a
/// line, and UTF-16 is read as UTF-8.
class LineReader {
 public:
  /// Throws Error if the file cannot be opened, or is of a kind that is known not to be text.
  explicit LineReader(const std::string& path)
      : LineReader(detail::UnpackedInput::open(detail::RawInput(path))) {}
  explicit LineReader(std::unique_ptr<detail::UnpackedInput> input);

  const std::string& name() const { return input_->raw().name(); }
  /// Of the file as it is stored.
  std::uint64_t bytes_read() const { return input_->raw().bytes_read(); }

  /// The next line without its end, valid until the next call. Nothing at the end of the file.
  std::optional<std::string_view> next() {
    const char* start = buffer_.data() + begin_;
    const void* end = std::memchr(start, '\n', buffer_.size() - begin_);
    if (end == nullptr) [[unlikely]]
      return next_across_reads();
    const std::string_view line(start, static_cast<const char*>(end));
    begin_ += line.size() + 1;
    ++line_number_;
    return line;
  }

  /// Of the line that was returned last, counted from 1.
  std::uint64_t line_number() const { return line_number_; }
  /// A message that names the file and a line.
  std::string about_line(std::uint64_t number, std::string_view words) const;
  /// Throws an Error that names the file and the line that was returned last.
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  enum class Encoding : std::uint8_t { bytes, utf16_little, utf16_big };

  std::optional<std::string_view> next_across_reads();
  [[noreturn]] void fail_in_next_line(std::string_view cause);
  bool read_more();
  bool read_bytes();
  void detect_encoding();
  void convert_utf16(std::size_t from);
  void convert_line_ends(std::size_t from);

  std::unique_ptr<detail::UnpackedInput> input_;
  Buffer<char> buffer_;
  std::size_t begin_ = 0;
  std::uint64_t line_number_ = 0;
  Encoding encoding_ = Encoding::bytes;
  // What the last read left unfinished: part of a UTF-16 character, or a CR that an LF may follow.
  std::string partial_character_;
  bool after_carriage_return_ = false;
};

}  // namespace sapwood::io
