#include "sapwood/io/unpacked_input.hpp"

#include <htslib/bgzf.h>
#include <htslib/hfile.h>
#include <htslib/hts_log.h>

#include <cerrno>
#include <system_error>

#include "sapwood/base/file.hpp"

namespace sapwood::io {

void UnpackedInput::CloseBgzf::operator()(BGZF* stream) const {
  // With a read error pending, bgzf_close() would not free the stream.
  hclearerr(stream->fp);
  bgzf_close(stream);
}

UnpackedInput::UnpackedInput(const std::string& path) {
  // Failures are reported here, once, with the file's name.
  hts_set_log_level(HTS_LOG_OFF);
  // HTSlib gets a descriptor, since it would open a path that looks like a URL over the network.
  File file = File::open_to_read(path);
  name_ = file.name();
  hFILE* raw = hdopen(file.descriptor(), "r");
  if (raw == nullptr) throw_system_error(name_, "read");
  file.release();
  stream_.reset(bgzf_hopen(raw, "r"));
  if (stream_ == nullptr) {
    hclose_abruptly(raw);
    throw_system_error(name_, "read");
  }
}

std::optional<std::size_t> UnpackedInput::fail(std::string cause) {
  failure_ = std::move(cause);
  return std::nullopt;
}

std::optional<std::size_t> UnpackedInput::read(std::span<char> bytes) {
  BGZF& stream = *stream_;
  const bool packed = stream.is_compressed != 0;
  // A failed bgzf_read() loses all it has unpacked, so small reads place the fault better.
  const ssize_t count = packed ? bgzf_read(&stream, bytes.data(),
                                           std::min<std::size_t>(bytes.size(), BGZF_BLOCK_SIZE))
                               : hread(stream.fp, bytes.data(), bytes.size());
  if (herrno(stream.fp) != 0) {
    return fail("cannot read: " + std::generic_category().message(herrno(stream.fp)));
  }
  if (count < 0)
    return fail(
        "the gzip data is cut short or corrupt, here or a little further on; copy or download it "
        "again");
  if (count == 0 && packed && stream.is_gzip == 0 && stream.last_block_eof == 0) {
    return fail("the BGZF data is cut short: its end marker is missing; copy or download it again");
  }
  return static_cast<std::size_t>(count);
}

}  // namespace sapwood::io
