// Decompresses an input, whose kind of compression is told by content and not by name.
#pragma once

#include <deque>
#include <exception>
#include <functional>
#include <mutex>

#include "read/raw_input.hpp"

struct BGZF;

namespace sapwood::io::detail {

inline constexpr std::size_t bgzf_header_size = 18;
/// The empty block that ends a whole BGZF file.
inline constexpr std::string_view bgzf_end_marker{
    "\x1F\x8B\x08\x04\0\0\0\0\0\xFF\6\0BC\2\0\x1B\0\3\0\0\0\0\0\0\0\0\0", 28};

/// A gzip header whose only extra field is BGZF's size of the block.
bool starts_bgzf_block(std::string_view start);
/// Closes a stream that was read, even after an error.
void close_bgzf(BGZF* stream);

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
  /// Runs `work`, which may call read(), while a free thread unpacks what it will read next.
  void unpack_ahead_of(const std::function<void()>& work);

 protected:
  explicit UnpackedInput(RawInput raw) : raw_(std::move(raw)) {}
  RawInput& source() { return raw_; }

 private:
  /// Fills `bytes`, unless the data ends.
  virtual std::size_t unpack(std::span<char> bytes) = 0;
  virtual bool is_packed() const { return true; }
  void read_start();
  std::size_t unpack_or_note_failure(std::span<char> bytes);
  void unpack_ahead(std::size_t steps);

  RawInput raw_;
  std::string start_;
  // Unpacked steps for read(), and how much of the first it has returned.
  std::deque<std::string> ready_;
  std::size_t taken_ = 0;

  // Guards unpack(), the steps that follow the ready ones, and the failure that follows those.
  std::mutex unpacking_;
  std::deque<std::string> coming_;
  std::exception_ptr failure_;
};

}  // namespace sapwood::io::detail
