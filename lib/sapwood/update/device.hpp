#pragma once

#include "sapwood/base/file.hpp"

namespace sapwood {

/// All that a commit does to its file. Tests stand in between, to fail or to record each step.
class Device {
 public:
  explicit Device(const File& file) : file_(file) {}
  virtual ~Device() = default;

  const File& file() const { return file_; }

  virtual void write_at(std::uint64_t offset, ByteSpan bytes) { file_.write_at(offset, bytes); }
  virtual void resize(std::uint64_t size) { file_.resize(size); }
  virtual void sync() { file_.sync(); }

 private:
  const File& file_;
};

}  // namespace sapwood
