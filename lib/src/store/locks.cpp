// Which bytes are locked: one for the writer, and one for each generation. A reader holds those
// from its own generation on.

#include "store/locks.hpp"

#include <fcntl.h>

#include <cerrno>

namespace sapwood {
namespace {

constexpr off_t writer_byte = off_t{1} << 61;
constexpr off_t first_generation_byte = writer_byte + 1;

// A count of 0 reaches to the end. Locks of this kind belong to the open file, not to the process,
// so two objects in one process see each other's.
struct flock lock_on(short type, off_t first, std::uint64_t count) {
  return {
      .l_type = type, .l_whence = SEEK_SET, .l_start = first, .l_len = static_cast<off_t>(count)};
}

bool set_lock(const File& file, struct flock lock) {
  return fcntl(file.descriptor(), F_OFD_SETLK, &lock) == 0;
}

}  // namespace

void hold_all_generations(const File& file) {
  set_lock(file, lock_on(F_RDLCK, first_generation_byte, 0));
}

void release_generations_before(const File& file, std::uint64_t generation) {
  if (generation > 0) set_lock(file, lock_on(F_UNLCK, first_generation_byte, generation));
}

WriterLock::WriterLock(const std::string& path) {
  if (!acquire(path))
    throw_system_error(path, file_.descriptor() < 0 ? "open it to change it" : "lock");
}

std::optional<WriterLock> WriterLock::if_possible(const std::string& path) {
  WriterLock lock;
  if (!lock.acquire(path)) return std::nullopt;
  return lock;
}

// The lock is worthless if another file has taken the name before it was granted.
bool WriterLock::acquire(const std::string& path) {
  do {
    file_ = File();
    const int descriptor = open(path.c_str(), O_RDWR | O_CLOEXEC);
    if (descriptor < 0) return false;
    file_ = File(descriptor, path);
    if (set_lock(file_, lock_on(F_WRLCK, writer_byte, 1))) continue;
    if (errno != EAGAIN && errno != EACCES) return false;
    throw Error(path + ": another writer is changing this index; try again when it has finished");
  } while (!file_.is_at(path));
  return true;
}

void WriterLock::expect_still_at(const std::string& path) const {
  if (file_.is_at(path)) return;
  throw Error(file_.name() +
              ": another file has taken this name meanwhile, so nothing was changed");
}

bool WriterLock::has_reader_before(std::uint64_t generation) const {
  struct flock lock = lock_on(F_WRLCK, first_generation_byte, generation);
  return fcntl(file_.descriptor(), F_OFD_GETLK, &lock) != 0 || lock.l_type != F_UNLCK;
}

}  // namespace sapwood
