// Adapts zlib, libbz2 and libzstd to StreamDecoder.

#include "read/stream_decoders.hpp"

#include <bzlib.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "read/raw_input.hpp"

namespace sapwood::io::detail {
namespace {

class GzipDecoder final : public StreamDecoder {
 public:
  GzipDecoder() {
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&stream_, MAX_WBITS + with_gzip_header) != Z_OK) throw std::bad_alloc();
  }
  ~GzipDecoder() override { inflateEnd(&stream_); }

  std::string_view kind() const override { return "gzip"; }

  bool unpack(std::span<char>& packed, std::span<char>& room) override {
    stream_.next_in = reinterpret_cast<Bytef*>(packed.data());
    stream_.avail_in = static_cast<uInt>(packed.size());
    stream_.next_out = reinterpret_cast<Bytef*>(room.data());
    stream_.avail_out = static_cast<uInt>(room.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    packed = packed.last(stream_.avail_in);
    room = room.last(stream_.avail_out);
    if (status == Z_OK || status == Z_BUF_ERROR) return false;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_STREAM_END) fail_unpacking(kind());
    inflateReset(&stream_);
    return true;
  }

 private:
  z_stream stream_{};
};

class Bzip2Decoder final : public StreamDecoder {
 public:
  Bzip2Decoder() { begin_stream(); }
  ~Bzip2Decoder() override { BZ2_bzDecompressEnd(&stream_); }

  std::string_view kind() const override { return "bzip2"; }

  bool unpack(std::span<char>& packed, std::span<char>& room) override {
    stream_.next_in = packed.data();
    stream_.avail_in = static_cast<unsigned>(packed.size());
    stream_.next_out = room.data();
    stream_.avail_out = static_cast<unsigned>(room.size());
    const int status = BZ2_bzDecompress(&stream_);
    packed = packed.last(stream_.avail_in);
    room = room.last(stream_.avail_out);
    if (status == BZ_OK) return false;
    if (status == BZ_MEM_ERROR) throw std::bad_alloc();
    if (status != BZ_STREAM_END) fail_unpacking(kind());
    BZ2_bzDecompressEnd(&stream_);
    begin_stream();
    return true;
  }

 private:
  void begin_stream() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }

  bz_stream stream_{};
};

class ZstdDecoder final : public StreamDecoder {
 public:
  ZstdDecoder() {
    if (context_ == nullptr) throw std::bad_alloc();
    // Collections of genomes are packed with zstd --long=31.
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }

  std::string_view kind() const override { return "zstd"; }

  bool unpack(std::span<char>& packed, std::span<char>& room) override {
    ZSTD_inBuffer in{packed.data(), packed.size(), 0};
    ZSTD_outBuffer out{room.data(), room.size(), 0};
    const std::size_t status = ZSTD_decompressStream(context_.get(), &out, &in);
    if (ZSTD_isError(status) != 0) fail(ZSTD_getErrorCode(status));
    packed = packed.subspan(in.pos);
    room = room.subspan(out.pos);
    return status == 0;
  }

 private:
  [[noreturn]] void fail(ZSTD_ErrorCode cause) const {
    if (cause == ZSTD_error_memory_allocation) {
      throw ReadFailure(
          "out of memory for the window of the zstd data, which 'zstd --long' makes up to 2 GiB; "
          "allow more memory, or unpack the file first");
    }
    if (cause == ZSTD_error_dictionary_wrong) {
      throw ReadFailure("the zstd data needs a dictionary; pipe it in from 'zstd -dc -D FILE'");
    }
    fail_unpacking(kind());
  }

  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

}  // namespace

void fail_unpacking(std::string_view kind) {
  throw ReadFailure("the " + std::string(kind) +
                    " data is cut short or corrupt, here or a little further on; copy or download "
                    "it again");
}

std::unique_ptr<StreamDecoder> make_gzip_decoder() { return std::make_unique<GzipDecoder>(); }
std::unique_ptr<StreamDecoder> make_bzip2_decoder() { return std::make_unique<Bzip2Decoder>(); }
std::unique_ptr<StreamDecoder> make_zstd_decoder() { return std::make_unique<ZstdDecoder>(); }

}  // namespace sapwood::io::detail
