#include "sapwood/io/detail/unpacked_input.hpp"

#include <htslib/bgzf.h>
#include <htslib/hfile.h>
#include <zstd.h>

#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <vector>

#include "sapwood/base/error.hpp"

namespace sapwood::io::detail {
namespace {

// A failed read loses all that it has unpacked, so small ones place the fault better.
constexpr std::size_t unpacking_step = BGZF_BLOCK_SIZE;

[[noreturn]] void fail_unpacking(std::string_view kind) {
  throw ReadFailure("the " + std::string(kind) +
                    " data is cut short or corrupt, here or a little further on; copy or download "
                    "it again");
}

class PlainInput final : public UnpackedInput {
 public:
  explicit PlainInput(RawInput raw) : UnpackedInput(std::move(raw)) {}

  std::size_t read(std::span<char> bytes) override { return source().read(bytes); }
};

class GzipInput final : public UnpackedInput {
 public:
  explicit GzipInput(RawInput raw)
      : UnpackedInput(std::move(raw)), stream_(bgzf_hopen(source().stream(), "r")) {
    if (stream_ == nullptr) throw_system_error(source().name(), "read");
    source().hand_over();
  }

  std::size_t read(std::span<char> bytes) override {
    // To HTSlib, what is shorter than a gzip header is plain.
    if (stream_->is_compressed == 0) fail_unpacking("gzip");
    const ssize_t count =
        bgzf_read(stream_.get(), bytes.data(), std::min(bytes.size(), unpacking_step));
    source().expect_no_system_error();
    if (count < 0) fail_unpacking("gzip");
    if (count == 0 && stream_->is_gzip == 0 && stream_->last_block_eof == 0) {
      throw ReadFailure(
          "the BGZF data is cut short: its end marker is missing; copy or download it again");
    }
    return static_cast<std::size_t>(count);
  }

 private:
  struct Close {
    void operator()(BGZF* stream) const {
      // With a read error pending, bgzf_close() would not free the stream.
      hclearerr(stream->fp);
      bgzf_close(stream);
    }
  };

  std::unique_ptr<BGZF, Close> stream_;
};

template <class Filter>
class FilteredInput final : public UnpackedInput {
 public:
  FilteredInput(RawInput raw, std::string_view kind) : UnpackedInput(std::move(raw)), kind_(kind) {}

  std::size_t read(std::span<char> bytes) override {
    if (ended_) return 0;
    const auto wanted = static_cast<std::streamsize>(std::min(bytes.size(), unpacking_step));
    Source packed{source()};
    try {
      const std::streamsize count = filter_.read(packed, bytes.data(), wanted);
      ended_ = count < wanted;
      return static_cast<std::size_t>(std::max<std::streamsize>(count, 0));
    } catch (const boost::iostreams::lzma_error& error) {
      constexpr int over_memory_limit = 6;
      if (error.error() != over_memory_limit) fail_unpacking(kind_);
      throw ReadFailure("the xz data has a dictionary of over 96 MB; pipe it in from 'xzcat'");
    } catch (const boost::iostreams::bzip2_error&) {
      fail_unpacking(kind_);
    }
  }

 private:
  struct Source {
    using char_type = char;
    using category = boost::iostreams::source_tag;

    std::streamsize read(char* bytes, std::streamsize size) const {
      const std::size_t count = raw.read({bytes, static_cast<std::size_t>(size)});
      return count == 0 ? -1 : static_cast<std::streamsize>(count);
    }

    RawInput& raw;
  };

  std::string_view kind_;
  Filter filter_;
  bool ended_ = false;
};

// Boost's filter for zstd takes a stream that is cut short for a whole one.
class ZstdInput final : public UnpackedInput {
 public:
  explicit ZstdInput(RawInput raw) : UnpackedInput(std::move(raw)) {
    if (context_ == nullptr) throw std::bad_alloc();
    // Collections of genomes are packed with zstd --long=31.
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }

  std::size_t read(std::span<char> bytes) override {
    ZSTD_outBuffer out{bytes.data(), std::min(bytes.size(), unpacking_step), 0};
    while (out.pos < out.size) {
      if (in_.pos == in_.size) in_ = {packed_.data(), source().read(packed_), 0};
      if (in_.size == 0 && !within_frame_) break;
      const std::size_t unpacked = out.pos;
      const std::size_t status = ZSTD_decompressStream(context_.get(), &out, &in_);
      within_frame_ = status != 0;
      const bool stuck = within_frame_ && in_.size == 0 && out.pos == unpacked;
      if (ZSTD_isError(status) != 0 || stuck) fail_unpacking("zstd");
    }
    return out.pos;
  }

 private:
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  std::vector<char> packed_ = std::vector<char>(unpacking_step);
  ZSTD_inBuffer in_{};
  bool within_frame_ = false;
};

bool starts_bzip2(std::string_view start) {
  // "BZh" alone could start a protein.
  return start.size() > 3 && start.starts_with("BZh") && start[3] >= '1' && start[3] <= '9';
}

bool starts_zstd(std::string_view start) {
  const bool skippable_frame =
      start.size() > 3 && (start[0] & 0xF0) == 0x50 && start.substr(1, 3) == "\x2A\x4D\x18";
  return skippable_frame || start.starts_with("\x28\xB5\x2F\xFD");
}

}  // namespace

std::unique_ptr<UnpackedInput> UnpackedInput::open(RawInput raw) {
  namespace filters = boost::iostreams;
  const std::string start = raw.start();
  if (start.starts_with("\x1F\x8B")) return std::make_unique<GzipInput>(std::move(raw));
  if (start.starts_with("\xFD\x37zXZ")) {
    return std::make_unique<FilteredInput<filters::lzma_decompressor>>(std::move(raw), "xz");
  }
  if (starts_bzip2(start)) {
    return std::make_unique<FilteredInput<filters::bzip2_decompressor>>(std::move(raw), "bzip2");
  }
  if (starts_zstd(start)) return std::make_unique<ZstdInput>(std::move(raw));
  return std::make_unique<PlainInput>(std::move(raw));
}

}  // namespace sapwood::io::detail
