// Files whose every failure is an Error, and files that replace others atomically.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "base/bytes.hpp"
#include "base/temporary_name.hpp"

namespace sapwood {

/// An open file, closed on destruction. Every failure throws an Error that names it.
class File {
 public:
  File() = default;
  /// Takes over `descriptor`; `name` is for messages.
  File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
  File(File&& other) noexcept : descriptor_(other.release()), name_(std::move(other.name_)) {}
  File& operator=(File&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    std::swap(name_, other.name_);
    return *this;
  }
  ~File();

  /// "-" is standard input. Refuses folders.
  static File open_to_read(const std::string& path);
  static File standard_output();
  /// A file to write and read that has no name, and so ends with its process at the latest.
  static File temporary(const std::string& folder);

  int descriptor() const { return descriptor_; }
  const std::string& name() const { return name_; }

  std::uint64_t size() const;
  /// Whether `path` leads to this very file.
  bool is_at(const std::string& path) const;

  /// Reads until `bytes` is full or the file ends, and returns how many it read.
  std::size_t read(std::span<Byte> bytes) const;
  std::size_t read_at(std::uint64_t offset, std::span<Byte> bytes) const;
  void write_at(std::uint64_t offset, ByteSpan bytes) const;
  void append(ByteSpan bytes) const;
  void resize(std::uint64_t size) const;
  /// Grows the file with blocks of its own, so that writes through a map find room.
  void allocate(std::uint64_t size) const;
  /// Sets blocks aside for the first `size` bytes if the file system can, which speeds up writing.
  void reserve(std::uint64_t size) const;
  /// Throws Error, with the amount, if the disk has no room for `size` more bytes.
  void expect_room(std::uint64_t size) const;
  /// Starts to move a written range to the disk, without waiting.
  void start_sync(std::uint64_t offset, std::uint64_t size) const;
  void sync() const;
  /// Closes the file and reports write errors that the system had put off.
  void close();
  /// Gives up the descriptor.
  int release() { return std::exchange(descriptor_, -1); }

 private:
  int descriptor_ = -1;
  std::string name_;
};

/// Whether the files of `folder` take up memory and not disk, as on a tmpfs.
bool is_held_in_memory(const std::string& folder);

/// Where `path` leads through symbolic links, even if nothing is there yet. Throws Error if the
/// links form a loop.
std::string link_target(const std::string& path);

/// A file that takes its name only on publish(), replacing what had that name in one step.
/// Unpublished, it vanishes. It has no name until then, so even a killed process leaves nothing,
/// except on file systems that lack nameless files, such as NFS; see TemporaryName.
class StagedFile {
 public:
  explicit StagedFile(const std::string& path);

  const File& file() const { return file_; }
  /// The name that it will take, without symbolic links.
  const std::string& target() const { return target_; }

  enum class Durability : std::uint8_t { cached, synced };
  void publish(Durability durability);

 private:
  std::string target_;
  std::optional<TemporaryName> temporary_;
  File file_;
};

}  // namespace sapwood
