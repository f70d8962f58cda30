// Wraps a file descriptor in HTSlib's hFILE, which can look ahead even in a pipe.

#include "read/raw_input.hpp"

#include <htslib/hfile.h>
#include <htslib/hts.h>

#include <system_error>

#include "base/file.hpp"

namespace sapwood::io::detail {

void RawInput::Close::operator()(hFILE* stream) const { hclose_abruptly(stream); }

// HTSlib gets a descriptor, since it would open a path that looks like a URL over the network.
RawInput::RawInput(const std::string& path) : RawInput(File::open_to_read(path)) {}

RawInput::RawInput(File file) {
  // Failures are reported once, with the file's name.
  if (hts_get_log_level() != HTS_LOG_OFF) hts_set_log_level(HTS_LOG_OFF);
  name_ = file.name();
  stream_ = hdopen(file.descriptor(), "r");
  if (stream_ == nullptr) throw_system_error(name_, "read");
  file.release();
  owner_.reset(stream_);
}

std::uint64_t RawInput::bytes_read() const { return static_cast<std::uint64_t>(htell(stream_)); }

std::string RawInput::peek(std::size_t count) const {
  std::string bytes(count, '\0');
  const ssize_t seen = hpeek(stream_, bytes.data(), count);
  if (seen < 0) throw_system_error(name_, "read");
  bytes.resize(static_cast<std::size_t>(seen));
  return bytes;
}

bool RawInput::holds_binary_alignments() const {
  const std::string bytes = peek();
  if (!bytes.starts_with("\x1F\x8B") && !bytes.starts_with("BAM") && !bytes.starts_with("CRAM")) {
    return false;
  }
  htsFormat kind{};
  return hts_detect_format(stream_, &kind) == 0 &&
         (kind.format == bam || (kind.format == cram && kind.compression == custom));
}

std::size_t RawInput::read(std::span<char> bytes) {
  const ssize_t count = hread(stream_, bytes.data(), bytes.size());
  expect_no_system_error();
  return static_cast<std::size_t>(count);
}

void RawInput::expect_no_system_error() const {
  if (herrno(stream_) == 0) return;
  throw ReadFailure("cannot read: " + std::generic_category().message(herrno(stream_)));
}

}  // namespace sapwood::io::detail
