// The files in which the shards of a job hand their results to the merge.
//
// A shard file is its magic bytes, a series of frames with checksums, and a label that says which
// shard of which job it is. Only the version that wrote it reads it.
#pragma once

#include <vector>

#include "base/file.hpp"
#include "sapwood/base/shard.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

inline constexpr std::string_view shard_magic = "\x89SHD\r\n\x1A\n";

enum class ShardContents : std::uint8_t { index, text, claims, bam };

/// A hash of all that the shards of one job must have in common.
class JobPrint {
 public:
  void add(ByteSpan bytes);
  void add(std::string_view words) { add(bytes_of<char>(words)); }
  /// Reads the whole text.
  void add(const Text& text);
  /// O(1).
  void add(const Index& index);

  std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0;
};

/// Writes a shard file from start to end, so that it can go to a pipe.
class ShardWriter {
 public:
  /// The meaning of `kind` depends on the contents.
  void write(const File& file, std::uint64_t kind, ByteSpan bytes);
  void finish(const File& file, Shard shard, ShardContents contents, const JobPrint& job);

 private:
  std::uint64_t size_ = 0;
};

/// Every failure throws an Error that names the file.
class ShardReader {
 public:
  /// Reads the label.
  explicit ShardReader(const std::string& path);

  const std::string& name() const { return file_.name(); }
  Shard shard() const { return shard_; }
  ShardContents contents() const { return contents_; }
  std::uint64_t job() const { return job_; }
  std::uint64_t size() const { return end_; }

  /// The kind of the next frame, if there is one.
  std::optional<std::uint64_t> next_kind() const;
  /// Adds the values of the next frame, which must be of this kind, to `values`.
  template <class T>
  void read(std::uint64_t kind, Buffer<T>& values) {
    const std::size_t count = next_size(kind, sizeof(T)) / sizeof(T);
    take({reinterpret_cast<Byte*>(values.extend(count)), count * sizeof(T)});
  }
  /// The next frame, which must be of this kind and hold one value.
  template <class T>
  T read(std::uint64_t kind) {
    T value{};
    expect_sound(next_size(kind, sizeof(T)) == sizeof(T));
    take({reinterpret_cast<Byte*>(&value), sizeof(T)});
    return value;
  }
  void rewind();

  void expect_sound(bool holds) const;

 private:
  struct FrameHead {
    std::uint64_t kind = 0;
    std::uint64_t size = 0;
    std::uint64_t checksum = 0;
  };
  friend ShardWriter;

  std::size_t next_size(std::uint64_t kind, std::size_t unit) const;
  void take(std::span<Byte> bytes);
  void move_to(std::uint64_t offset);

  File file_;
  Shard shard_;
  ShardContents contents_ = ShardContents::index;
  std::uint64_t job_ = 0;
  std::uint64_t offset_ = 0;
  std::uint64_t end_ = 0;
  FrameHead head_;
};

/// All shards of one job, in order. Throws Error if one is missing, repeated or of another job.
std::vector<ShardReader> open_shards(std::span<const std::string> paths);

/// Whether `path` is a regular file that starts as a shard file does.
bool is_shard_file(const std::string& path);

}  // namespace sapwood
