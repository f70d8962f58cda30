// An UnpackedInput for each kind of compression, and the signatures that choose among them.

#include "read/unpacked_input.hpp"

#include <htslib/bgzf.h>
#include <htslib/hfile.h>

#include <algorithm>
#include <boost/iostreams/filter/lzma.hpp>
#include <optional>
#include <vector>

#include "read/stream_decoders.hpp"
#include "sapwood/base/budget.hpp"
#include "sapwood/base/error.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood::io::detail {
namespace {

// A failed read loses all that it has unpacked, so small reads let the message name a line nearer
// to the fault.
constexpr std::size_t unpacking_step = BGZF_BLOCK_SIZE;

std::span<char> one_step_of(std::span<char> bytes) {
  return bytes.first(std::min(bytes.size(), unpacking_step));
}

// Unpacks streams one after the other, up to the end of the file or its padding.
class JoinedStreams {
 public:
  explicit JoinedStreams(std::unique_ptr<StreamDecoder> decoder) : decoder_(std::move(decoder)) {}

  std::size_t unpack(RawInput& raw, std::span<char> bytes) {
    std::span<char> room = bytes;
    while (!room.empty()) {
      const bool more = has_packed(raw);
      if (!within_stream_ && more && packed_.front() == '\0') pass_padding(raw);
      if (!within_stream_ && packed_.empty()) break;
      const std::size_t room_before = room.size();
      within_stream_ = !decoder_->unpack(packed_, room);
      if (within_stream_ && !more && room.size() == room_before) fail_unpacking(decoder_->kind());
    }
    return bytes.size() - room.size();
  }

 private:
  bool has_packed(RawInput& raw) {
    if (packed_.empty()) packed_ = std::span(buffer_).first(raw.read(buffer_));
    return !packed_.empty();
  }

  // Tapes and some archivers pad the last block with zeros. Zeros with data after them are damage.
  void pass_padding(RawInput& raw) {
    for (; has_packed(raw); packed_ = {}) {
      if (std::ranges::any_of(packed_, std::identity())) fail_unpacking(decoder_->kind());
    }
  }

  std::unique_ptr<StreamDecoder> decoder_;
  std::vector<char> buffer_ = std::vector<char>(unpacking_step);
  std::span<char> packed_;
  bool within_stream_ = false;
};

class PlainInput final : public UnpackedInput {
 public:
  explicit PlainInput(RawInput raw) : UnpackedInput(std::move(raw)) {}

 private:
  std::size_t unpack(std::span<char> bytes) override { return source().read(bytes); }
  bool is_packed() const override { return false; }
};

class StreamInput final : public UnpackedInput {
 public:
  StreamInput(RawInput raw, std::unique_ptr<StreamDecoder> decoder)
      : UnpackedInput(std::move(raw)), streams_(std::move(decoder)) {}

 private:
  std::size_t unpack(std::span<char> bytes) override {
    return streams_.unpack(source(), one_step_of(bytes));
  }

  JoinedStreams streams_;
};

// HTSlib unpacks the blocks, faster than zlib would. Plain gzip or padding may follow them.
class BgzfInput final : public UnpackedInput {
 public:
  explicit BgzfInput(RawInput raw)
      : UnpackedInput(std::move(raw)), stream_(bgzf_hopen(source().stream(), "r")) {
    if (stream_ == nullptr) throw_system_error(source().name(), "read");
    source().hand_over();
  }

 private:
  struct Close {
    void operator()(BGZF* stream) const { close_bgzf(stream); }
  };

  std::size_t unpack(std::span<char> bytes) override {
    bytes = one_step_of(bytes);
    std::size_t done = 0;
    while (done < bytes.size() && !rest_) {
      const auto in_block = static_cast<std::size_t>(stream_->block_length - stream_->block_offset);
      const std::size_t count = std::min(in_block, bytes.size() - done);
      if (count == 0) next_block();
      if (count > 0 && bgzf_read(stream_.get(), &bytes[done], count) < 0) fail_unpacking("gzip");
      done += count;
    }
    return rest_ ? done + rest_->unpack(source(), bytes.subspan(done)) : done;
  }

  // Looks at what follows a block: the end marker, another block, or else plain gzip or padding,
  // which rest_ takes over. Data that ends after a block with no end marker was cut short.
  void next_block() {
    std::string next = source().peek(bgzf_end_marker.size());
    if (next == bgzf_end_marker) {
      // HTSlib would read on past it, and fail at padding.
      source().read(next);
      marked_as_whole_ = true;
    } else if (starts_bgzf_block(next)) {
      constexpr int at_end = -1;
      const int first = bgzf_peek(stream_.get());
      source().expect_no_system_error();
      if (first < at_end) fail_unpacking("gzip");
      marked_as_whole_ = first == at_end;
    } else if (marked_as_whole_ || next.starts_with('\x1F')) {
      rest_.emplace(make_gzip_decoder());
    } else {
      throw ReadFailure(
          "the BGZF data is cut short: its end marker is missing; copy or download it again");
    }
  }

  std::unique_ptr<BGZF, Close> stream_;
  bool marked_as_whole_ = false;
  std::optional<JoinedStreams> rest_;
};

class XzInput final : public UnpackedInput {
 public:
  explicit XzInput(RawInput raw) : UnpackedInput(std::move(raw)) {}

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

  std::size_t unpack(std::span<char> bytes) override {
    if (ended_) return 0;
    const std::streamsize wanted = std::ssize(one_step_of(bytes));
    Source packed{source()};
    try {
      const std::streamsize count = filter_.read(packed, bytes.data(), wanted);
      ended_ = count < wanted;
      return static_cast<std::size_t>(std::max<std::streamsize>(count, 0));
    } catch (const boost::iostreams::lzma_error& error) {
      constexpr int over_memory_limit = 6;
      if (error.error() != over_memory_limit) fail_unpacking("xz");
      throw ReadFailure("the xz data has a dictionary of over 96 MB; pipe it in from 'xzcat'");
    }
  }

  boost::iostreams::lzma_decompressor filter_;
  bool ended_ = false;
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

std::unique_ptr<UnpackedInput> input_by_signature(RawInput raw) {
  const std::string start = raw.peek();
  const auto streams = [&](std::unique_ptr<StreamDecoder> decoder) {
    return std::make_unique<StreamInput>(std::move(raw), std::move(decoder));
  };
  if (starts_bgzf_block(start)) return std::make_unique<BgzfInput>(std::move(raw));
  if (start.starts_with("\x1F\x8B")) return streams(make_gzip_decoder());
  if (start.starts_with("\xFD\x37zXZ")) return std::make_unique<XzInput>(std::move(raw));
  if (starts_bzip2(start)) return streams(make_bzip2_decoder());
  if (starts_zstd(start)) return streams(make_zstd_decoder());
  return std::make_unique<PlainInput>(std::move(raw));
}

}  // namespace

bool starts_bgzf_block(std::string_view start) {
  return start.size() >= bgzf_header_size && start.starts_with("\x1F\x8B\x08\x04") &&
         start.substr(10).starts_with(std::string_view("\6\0BC\2\0", 6));
}

void close_bgzf(BGZF* stream) {
  // With a read error pending, bgzf_close() would not free the stream.
  hclearerr(stream->fp);
  bgzf_close(stream);
}

std::unique_ptr<UnpackedInput> UnpackedInput::open(RawInput raw) {
  std::unique_ptr<UnpackedInput> input = input_by_signature(std::move(raw));
  input->read_start();
  return input;
}

void UnpackedInput::read_start() {
  start_.resize(unpacking_step);
  try {
    start_.resize(unpack(start_));
    if (!start_.empty()) ready_.push_back(start_);
  } catch (const ReadFailure&) {
    start_.clear();
    failure_ = std::current_exception();
  }
}

std::size_t UnpackedInput::read(std::span<char> bytes) {
  if (ready_.empty()) {
    const std::lock_guard lock(unpacking_);
    ready_.swap(coming_);
    if (ready_.empty() && failure_) std::rethrow_exception(failure_);
    if (ready_.empty()) return unpack_or_note_failure(bytes);
  }
  const std::size_t count = ready_.front().copy(bytes.data(), bytes.size(), taken_);
  taken_ += count;
  if (taken_ == ready_.front().size()) {
    ready_.pop_front();
    taken_ = 0;
  }
  return count;
}

// A decoder that has failed must not be called again, by either thread.
std::size_t UnpackedInput::unpack_or_note_failure(std::span<char> bytes) {
  try {
    return unpack(bytes);
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
}

void UnpackedInput::unpack_ahead(std::size_t steps) {
  const std::lock_guard lock(unpacking_);
  for (; steps > 0 && !failure_; --steps) {
    std::string step(unpacking_step, '\0');
    try {
      step.resize(unpack(step));
      if (step.empty()) return;
      coming_.push_back(std::move(step));
    } catch (...) {
      failure_ = std::current_exception();
    }
  }
}

void UnpackedInput::unpack_ahead_of(const std::function<void()>& work) {
  // Twice the text of a batch of FASTQ.
  constexpr std::size_t most_steps = 72;
  if (!is_packed() || thread_count() == 1 || memory_to_spare() / 8 < most_steps * unpacking_step) {
    return work();
  }
  for (; !coming_.empty(); coming_.pop_front()) ready_.push_back(std::move(coming_.front()));
  const std::size_t steps = most_steps - std::min(most_steps, ready_.size());
  parallel_pair(work, [&] { unpack_ahead(steps); });
}

}  // namespace sapwood::io::detail
