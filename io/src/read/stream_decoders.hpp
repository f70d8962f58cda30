// gzip, bzip2 and zstd, one stream at a time. Their libraries are called directly, since Boost's
// filters do not tell where a stream ends: they take padding for damage, or a cut stream for whole.
#pragma once

#include <memory>
#include <span>
#include <string_view>

namespace sapwood::io::detail {

/// Throws the ReadFailure for damaged data of a `kind` such as "gzip".
[[noreturn]] void fail_unpacking(std::string_view kind);

class StreamDecoder {
 public:
  StreamDecoder() = default;
  StreamDecoder(const StreamDecoder&) = delete;
  StreamDecoder& operator=(const StreamDecoder&) = delete;
  virtual ~StreamDecoder() = default;

  virtual std::string_view kind() const = 0;
  /// Unpacks some of `packed` into `room`, and takes what it has used off the front of each.
  /// Returns whether a stream has ended; the next call then starts another. Throws ReadFailure.
  virtual bool unpack(std::span<char>& packed, std::span<char>& room) = 0;
};

std::unique_ptr<StreamDecoder> make_gzip_decoder();
std::unique_ptr<StreamDecoder> make_bzip2_decoder();
std::unique_ptr<StreamDecoder> make_zstd_decoder();

}  // namespace sapwood::io::detail
