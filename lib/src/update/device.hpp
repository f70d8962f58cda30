// The writes of a commit, behind an interface that tests can replace.
#pragma once

#include "base/file.hpp"

namespace sapwood {

/// All that a commit does to its file. Tests stand in between, to fail or to record each step.
class Device {
 public:
  explicit Device(const File& file) : file_(file) {}
  virtual ~Device() = default;

  const File& file() const { return file_; }

  virtual void write_at(std::uint64_t offset, ByteSpan bytes) {
    // A long write starts on its way to the disk at once, so that little is left for sync().
    constexpr std::size_t long_write = std::size_t{1} << 18;
    file_.write_at(offset, bytes);
    if (bytes.size() >= long_write) file_.start_sync(offset, bytes.size());
  }
  virtual void resize(std::uint64_t size) { file_.resize(size); }
  virtual void sync() { file_.sync(); }

 private:
  const File& file_;
};

}  // namespace sapwood
