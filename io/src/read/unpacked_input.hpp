// Decompresses an input, whose kind of compression is told by content and not by name.
#pragma once

#include <exception>

#include "read/raw_input.hpp"

namespace sapwood::io::detail {

/// The bytes of a file or pipe, unpacked if they are gzip, BGZF, xz, bzip2 or zstd, in one stream
/// or several that were joined. Zero bytes after the last stream are padding.
class UnpackedInput {
 public:
  /// Tells the kind by the first bytes.
  static std::unique_ptr<UnpackedInput> open(RawInput raw);
  virtual ~UnpackedInput() = default;

  const RawInput& raw() const { return raw_; }

  /// The first kilobytes, which stay to be read.
  std::string_view start() const { return start_; }
  /// Whether even those could not be read. If so, read() throws the cause.
  bool is_unreadable() const { return failure_ != nullptr; }

  /// Returns how many bytes it read, which is 0 only at the end. Throws ReadFailure if the data
  /// turns out to be cut short or corrupt.
  std::size_t read(std::span<char> bytes);

 protected:
  explicit UnpackedInput(RawInput raw) : raw_(std::move(raw)) {}
  RawInput& source() { return raw_; }

 private:
  /// Fills `bytes`, unless the data ends.
  virtual std::size_t unpack(std::span<char> bytes) = 0;
  void read_start();

  RawInput raw_;
  std::string start_;
  std::size_t start_taken_ = 0;
  std::exception_ptr failure_;
};

}  // namespace sapwood::io::detail
