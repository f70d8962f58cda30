#include "sapwood/io/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <htslib/bgzf.h>
#include <htslib/hts_log.h>
#include <unistd.h>

#include <algorithm>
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

bool is_control(char byte) { return static_cast<Byte>(byte) < ' ' || byte == '\x7F'; }

}  // namespace

Output::Output(const std::string& path) : buffer_(std::size_t{1} << 17) {
  if (path == "-") {
    stream_ = File::standard_output();
  } else if (is_stream(path)) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor < 0) throw_system_error(path, "write");
    stream_ = File(descriptor, path);
  } else {
    staged_.emplace(path);
  }
  if (path.ends_with(".gz")) {
    hts_set_log_level(HTS_LOG_OFF);
    compressor_.reset(bgzf_dopen(dup(file().descriptor()), "w"));
    if (compressor_ == nullptr) throw_system_error(path, "write");
  }
}

Output& Output::write_through(std::string_view text) {
  for (const std::string_view part : {std::string_view(buffer_.data(), size_), text}) {
    if (compressor_ == nullptr) {
      file().append(bytes_of<char>(part));
    } else if (bgzf_write(compressor_.get(), part.data(), part.size()) < 0) {
      throw_system_error(file().name(), "write");
    }
  }
  size_ = 0;
  return *this;
}

void Output::finish() {
  write_through({});
  if (compressor_ != nullptr && bgzf_close(compressor_.release()) != 0) {
    throw_system_error(file().name(), "write");
  }
  if (staged_) {
    staged_->publish(StagedFile::Durability::cached);
  } else {
    stream_.close();
  }
}

std::string as_field(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), is_control)) return std::string(text);
  std::string field;
  for (const char byte : text) {
    const std::size_t named = std::string_view("\t\n\r").find(byte);
    if (named != std::string_view::npos) {
      field += {'\\', "tnr"[named]};
    } else {
      field += is_control(byte) ? fmt::format("\\x{:02X}", static_cast<Byte>(byte))
                                : std::string(1, byte);
    }
  }
  return field;
}

}  // namespace sapwood::io
