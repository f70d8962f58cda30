// Opens the destination, and passes the buffer on as it is, as BGZF blocks or as a shard's frames.

#include "write/output.hpp"

#include <fcntl.h>
#include <htslib/bgzf.h>
#include <unistd.h>

#include <array>
#include <filesystem>

namespace sapwood::io {
namespace {

// Pipes, devices and open descriptors are written where they are, not replaced.
bool is_stream(const std::string& path) {
  if (path.starts_with("/dev/std") || path.starts_with("/dev/fd/") || path.starts_with("/proc/")) {
    return true;
  }
  std::error_code unknown;
  return std::filesystem::exists(path, unknown) && !std::filesystem::is_regular_file(path, unknown);
}

// HTSlib's own writer is of no use here: closing it after a failure leaks its descriptor, or else
// marks the cut output as complete.
void append_bgzf_block(const File& file, std::string_view text) {
  constexpr int default_level = -1;
  std::array<char, BGZF_MAX_BLOCK_SIZE> block;
  std::size_t size = block.size();
  if (bgzf_compress(block.data(), &size, text.data(), text.size(), default_level) != 0) {
    throw Error(file.name() + ": cannot compress");
  }
  file.append(bytes_of<char>(std::string_view(block.data(), size)));
}

}  // namespace

Output::Output(const std::string& path, std::function<void()> before_showing)
    : compressed_(path.ends_with(".gz")), buffer_(std::size_t{2} * BGZF_BLOCK_SIZE) {
  if (path == "-") {
    stream_ = File::standard_output();
  } else if (is_stream(path)) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor < 0) throw_system_error(path, "write");
    stream_ = File(descriptor, path);
  } else {
    staged_.emplace(path);
  }
  if (isatty(file().descriptor()) != 0 || lseek(file().descriptor(), 0, SEEK_CUR) < 0) {
    before_showing_ = std::move(before_showing);
  }
}

Output& Output::write_through(std::string_view text) {
  if (before_showing_) std::exchange(before_showing_, nullptr)();
  for (const std::string_view part : {std::string_view(buffer_.data(), size_), text}) {
    if (shard_) {
      shard_->write(file(), part);
    } else if (compressed_) {
      compress(part);
    } else {
      file().append(bytes_of<char>(part));
    }
  }
  size_ = 0;
  return *this;
}

void Output::compress(std::string_view text) {
  while (!text.empty()) {
    const std::size_t taken = std::min(text.size(), BGZF_BLOCK_SIZE - block_.size());
    block_ += text.substr(0, taken);
    text.remove_prefix(taken);
    if (block_.size() < BGZF_BLOCK_SIZE) return;
    append_bgzf_block(file(), block_);
    block_.clear();
  }
}

void Output::begin_round(const Round& round) {
  if (!shard_) return;
  write_through({});
  shard_->begin_round(file(), round);
}

void Output::claim(const Claim& claim) {
  // Claims that have no lines would otherwise pile up.
  constexpr std::size_t most_marks = std::size_t{1} << 18;
  if (shard_->mark_bytes() > most_marks) write_through({});
  shard_->mark_claim(size_, claim);
}

void Output::finish() {
  write_through({});
  if (shard_) {
    shard_->finish(file());
  } else if (compressed_) {
    if (!block_.empty()) append_bgzf_block(file(), block_);
    // An empty block is BGZF's end marker.
    append_bgzf_block(file(), "");
  }
  if (staged_) {
    staged_->publish(StagedFile::Durability::cached);
  } else {
    stream_.close();
  }
}

}  // namespace sapwood::io
