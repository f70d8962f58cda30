// The order in which a reader locks, reads the header and maps the file, so that no commit can come
// between.

#include "store/snapshot.hpp"

#include <fcntl.h>
#include <sys/mman.h>

#include <boost/iostreams/device/mapped_file.hpp>
#include <filesystem>

#include "store/locks.hpp"

namespace sapwood {
namespace {

using MappedFile = boost::iostreams::mapped_file_source;

MappedFile map_file(const std::string& path) {
  try {
    const MappedFile file(path);
    // Otherwise the system reads megabytes around each page. Scans ask for what they need.
    madvise(const_cast<char*>(file.data()), file.size(), MADV_RANDOM);
    return file;
  } catch (const std::ios_base::failure& failure) {
    throw Error(path +
                ": cannot map the index into memory; 'ulimit -v' must leave room for all of it (" +
                failure.what() + ")");
  }
}

}  // namespace

Bytes read_header_slots(const File& file) {
  posix_fadvise(file.descriptor(), 0, 0, POSIX_FADV_RANDOM);
  Bytes start(first_page_offset);
  start.resize(file.read_at(0, start));
  return start;
}

Snapshot::Snapshot(const std::string& path) {
  while (!try_to_open(path)) mapped_.reset();
  droppable_ = std::make_unique<DroppableMapping>(mapped_->data(), mapped_->size());
}

Snapshot::Snapshot(Buffer<Byte> bytes) : owned_(std::move(bytes)) {
  read_header(owned_.span(), 0, "index in memory");
}

IndexImage Snapshot::image() const {
  if (!mapped_) return {owned_.span(), owned_.spilled()};
  return {bytes_of(std::span(mapped_->data(), mapped_->size())), true};
}

// The header is read before the file is mapped, since a commit adds pages before it names them.
// Returns false if another file has taken the name meanwhile.
bool Snapshot::try_to_open(const std::string& path) {
  locked_ = File::open_to_read(path);
  std::error_code unknown;
  if (!std::filesystem::is_regular_file(path, unknown)) {
    throw Error(path + ": an index is mapped into memory, so it must be a file, not a pipe");
  }
  if (locked_.size() == 0) throw Error(path + ": the file is empty, not a sapwood index");
  hold_all_generations(locked_);
  // A read that overlaps a commit can see either slot half written, or both. So the slots are read
  // until both are sound, or until two reads agree and no write can explain the fault.
  Bytes start = read_header_slots(locked_);
  std::uint64_t size = 0;
  for (Bytes before; !both_headers_sound(start) && start != before;) {
    size = locked_.size();
    before = std::exchange(start, read_header_slots(locked_));
  }
  mapped_ = std::make_shared<MappedFile>(map_file(path));
  if (!locked_.is_at(path)) return false;
  read_header(start, size, path);
  release_generations_before(locked_, header_.generation);
  return true;
}

// A commit makes the file longer than its header says before it writes the slots, and cuts it back
// afterwards. So in a file that is too long, a slot that is not sound may just be half written. In
// a file of the right length, it is damaged.
void Snapshot::read_header(ByteSpan start, std::uint64_t size_before, std::string_view name) {
  const std::uint64_t size = image().bytes.size();
  header_ = decode_header(start, size, name);
  headers_sound_ = both_headers_sound(start) || std::max(size, size_before) > header_.file_size();
}

}  // namespace sapwood
