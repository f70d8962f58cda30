// The checksums of frames and labels, and the checks that some shards make up one job.

#include "store/shard_file.hpp"

#include <xxhash.h>

#include <filesystem>

namespace sapwood {
namespace {

struct ShardLabel {
  Shard shard;
  std::uint64_t contents = 0;
  std::uint64_t job = 0;
  std::uint64_t checksum = 0;

  std::uint64_t checksum_at(std::uint64_t offset) const {
    return XXH3_64bits_withSeed(this, offsetof(ShardLabel, checksum), offset);
  }
};

// The seed depends on the offset and the kind, so a frame that has moved or has another kind fails
// its checksum too.
std::uint64_t frame_checksum(std::uint64_t offset, std::uint64_t kind, ByteSpan bytes) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), scramble(offset) + kind);
}

template <class T>
std::span<Byte> bytes_in(T& value) {
  return {reinterpret_cast<Byte*>(&value), sizeof value};
}

bool starts_as_shard(const File& file) {
  Bytes start(shard_magic.size());
  return file.read_at(0, start) == start.size() &&
         std::ranges::equal(start, bytes_of<char>(shard_magic));
}

std::string name_of(Shard shard) {
  return "shard " + std::to_string(shard.number + 1) + '/' + std::to_string(shard.count);
}

}  // namespace

void JobPrint::add(ByteSpan bytes) {
  value_ = XXH3_64bits_withSeed(bytes.data(), bytes.size(), value_ + 1);
}

void JobPrint::add(const Text& text) {
  add(Bytes{static_cast<Byte>(text.alphabet()), static_cast<Byte>(text.strands),
            static_cast<Byte>(text.name_style)});
  Text::for_each_column(text, [&](const auto& column) { add(bytes_of(column.all())); });
}

// The header stands for the whole index, since the checksums in it depend on every page in use.
void JobPrint::add(const Index& index) { add(encode_header(index.header())); }

void ShardWriter::write(const File& file, std::uint64_t kind, ByteSpan bytes) {
  if (size_ == 0) file.append(bytes_of<char>(shard_magic));
  size_ = std::max(size_, shard_magic.size());
  ShardReader::FrameHead head{kind, bytes.size(), frame_checksum(size_, kind, bytes)};
  file.append(bytes_in(head));
  file.append(bytes);
  size_ += sizeof head + bytes.size();
}

void ShardWriter::finish(const File& file, Shard shard, ShardContents contents,
                         const JobPrint& job) {
  if (size_ == 0) file.append(bytes_of<char>(shard_magic));
  ShardLabel label{shard, static_cast<std::uint64_t>(contents), job.value()};
  label.checksum = label.checksum_at(std::max(size_, shard_magic.size()));
  file.append(bytes_in(label));
}

ShardReader::ShardReader(const std::string& path) : file_(File::open_to_read(path)) {
  if (!is_shard_file(path)) {
    throw Error(name() + ": not a shard; give the files that commands wrote with --shard");
  }
  ShardLabel label;
  expect_sound(file_.size() >= shard_magic.size() + sizeof label);
  end_ = file_.size() - sizeof label;
  file_.read_at(end_, bytes_in(label));
  expect_sound(label.checksum == label.checksum_at(end_) &&
               label.shard.number < label.shard.count &&
               label.contents <= static_cast<unsigned>(ShardContents::bam));
  shard_ = label.shard;
  contents_ = static_cast<ShardContents>(label.contents);
  job_ = label.job;
  rewind();
}

void ShardReader::expect_sound(bool holds) const {
  if (!holds) throw Error(name() + ": the shard is cut short or damaged; run its job again");
}

void ShardReader::rewind() { move_to(shard_magic.size()); }

void ShardReader::move_to(std::uint64_t offset) {
  offset_ = offset;
  if (offset == end_) return;
  expect_sound(end_ - offset >= sizeof head_ &&
               file_.read_at(offset, bytes_in(head_)) == sizeof head_ &&
               head_.size <= end_ - offset - sizeof head_);
}

std::optional<std::uint64_t> ShardReader::next_kind() const {
  return offset_ == end_ ? std::nullopt : std::optional(head_.kind);
}

std::size_t ShardReader::next_size(std::uint64_t kind, std::size_t unit) const {
  expect_sound(next_kind() == kind && head_.size % unit == 0);
  return head_.size;
}

void ShardReader::take(std::span<Byte> bytes) {
  expect_sound(file_.read_at(offset_ + sizeof head_, bytes) == bytes.size() &&
               frame_checksum(offset_, head_.kind, bytes) == head_.checksum);
  move_to(offset_ + sizeof head_ + bytes.size());
}

std::vector<ShardReader> open_shards(std::span<const std::string> paths) {
  std::vector<ShardReader> shards(paths.begin(), paths.end());
  if (shards.empty()) throw std::invalid_argument("there are no shards to open");
  for (const ShardReader& one : shards) {
    const ShardReader& first = shards.front();
    if (one.shard().count != first.shard().count) {
      throw Error(one.name() + ": is " + name_of(one.shard()) + ", but " + first.name() + " is " +
                  name_of(first.shard()));
    }
    if (one.job() != first.job() || one.contents() != first.contents()) {
      throw Error(one.name() + ": is a shard of another job than " + first.name() +
                  "; their input, options or versions of sapwood differ");
    }
  }
  std::ranges::stable_sort(shards, {}, [](const ShardReader& one) { return one.shard().number; });
  for (std::size_t i = 1; i < shards.size(); ++i) {
    if (shards[i].shard().number != shards[i - 1].shard().number) continue;
    throw Error(shards[i].name() + ": repeats " + name_of(shards[i].shard()) + ", which " +
                shards[i - 1].name() + " is too");
  }
  const std::uint64_t count = shards.front().shard().count;
  for (std::size_t i = 0; i < count; ++i) {
    if (i < shards.size() && shards[i].shard().number == i) continue;
    throw Error(shards.front().name() + ": " + name_of(Shard{i, count}) +
                " of its job is missing; give all " + std::to_string(count));
  }
  return shards;
}

bool is_shard_file(const std::string& path) {
  std::error_code unknown;
  return path != "-" && std::filesystem::is_regular_file(path, unknown) &&
         starts_as_shard(File::open_to_read(path));
}

}  // namespace sapwood
