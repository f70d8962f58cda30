#pragma once

#include "sapwood/io/detail/raw_input.hpp"

namespace sapwood::io::detail {

/// The bytes of a file or pipe, unpacked if they are gzip, BGZF, xz, bzip2 or zstd, in one stream
/// or several that were joined.
class UnpackedInput {
 public:
  /// Tells the kind by the first bytes.
  static std::unique_ptr<UnpackedInput> open(RawInput raw);
  virtual ~UnpackedInput() = default;

  const RawInput& raw() const { return raw_; }

  /// Returns how many bytes it read, which is 0 only at the end. Throws ReadFailure if the data
  /// turns out to be cut short or corrupt.
  virtual std::size_t read(std::span<char> bytes) = 0;

 protected:
  explicit UnpackedInput(RawInput raw) : raw_(std::move(raw)) {}
  RawInput& source() { return raw_; }

 private:
  RawInput raw_;
};

}  // namespace sapwood::io::detail
