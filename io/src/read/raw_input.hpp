// The lowest layer of reading: the stored bytes of a file or pipe.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>

struct hFILE;

namespace sapwood {
class File;
}

namespace sapwood::io::detail {

/// The cause of a failed read. Whoever knows the line or record makes an Error of it.
class ReadFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The bytes of a file or pipe as they are stored, read once from start to end.
class RawInput {
 public:
  /// "-" is standard input. A path is always a local file, even if it looks like a URL.
  explicit RawInput(const std::string& path);
  explicit RawInput(File file);

  const std::string& name() const { return name_; }
  std::uint64_t bytes_read() const;

  /// The next few bytes, or all that are left. They stay to be read.
  std::string peek(std::size_t count = 32) const;
  /// Whether it is BAM or CRAM, before any byte is read.
  bool holds_binary_alignments() const;

  /// Returns how many bytes it read, which is 0 only at the end. Throws ReadFailure.
  std::size_t read(std::span<char> bytes);
  /// Throws ReadFailure if the system has failed a read of stream().
  void expect_no_system_error() const;

  hFILE* stream() const { return stream_; }
  /// For when HTSlib has wrapped the stream, and will close it.
  void hand_over() { static_cast<void>(owner_.release()); }

 private:
  struct Close {
    void operator()(hFILE* stream) const;
  };

  std::string name_;
  hFILE* stream_ = nullptr;
  std::unique_ptr<hFILE, Close> owner_;
};

}  // namespace sapwood::io::detail
