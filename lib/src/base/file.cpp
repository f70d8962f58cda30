// The Linux system calls behind File and StagedFile.

#include "base/file.hpp"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>

#include "sapwood/base/error.hpp"

namespace sapwood {
namespace {

constexpr mode_t new_file_mode = 0666;

// Calls transfer(done) until `size` bytes have moved or it moves none.
template <class Transfer>
std::size_t transfer_all(const File& file, const char* action, std::size_t size,
                         const Transfer& transfer) {
  std::size_t done = 0;
  while (done < size) {
    const ssize_t moved = transfer(done);
    if (moved == 0) break;
    if (moved > 0) {
      done += static_cast<std::size_t>(moved);
    } else if (errno != EINTR) {
      throw_system_error(file.name(), action);
    }
  }
  return done;
}

template <class Transfer>
void write_all(const File& file, std::size_t size, const Transfer& transfer) {
  if (transfer_all(file, "write", size, transfer) < size) {
    throw Error(file.name() + ": cannot write: the device takes no more");
  }
}

std::string folder_of(const std::string& path) {
  const std::string folder = std::filesystem::path(path).parent_path();
  return folder.empty() ? "." : folder;
}

}  // namespace

bool is_held_in_memory(const std::string& folder) {
  struct statfs system {};
  return statfs(folder.c_str(), &system) == 0 &&
         (system.f_type == TMPFS_MAGIC || system.f_type == RAMFS_MAGIC);
}

std::string link_target(const std::string& path) {
  constexpr int most_links = 40;
  std::filesystem::path target = path;
  std::error_code missing;
  for (int links = 0; std::filesystem::is_symlink(target, missing); ++links) {
    if (links == most_links) throw Error(path + ": cannot create: its symbolic links form a loop");
    target = target.parent_path() / std::filesystem::read_symlink(target, missing);
  }
  const std::string real = std::filesystem::canonical(target, missing);
  return missing ? target.string() : real;
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

File File::open_to_read(const std::string& path) {
  const bool standard = path == "-";
  const std::string name = standard ? "standard input" : path;
  const int descriptor = standard ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw_system_error(name, "open");
  File file(descriptor, name);
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
    throw Error(name + ": is a folder; name the files in it");
  }
  return file;
}

File File::standard_output() {
  const int descriptor = dup(STDOUT_FILENO);
  if (descriptor < 0) throw_system_error("standard output", "write");
  return {descriptor, "standard output"};
}

File File::temporary(const std::string& folder) {
  constexpr mode_t private_mode = 0600;
  const std::string name = "a temporary file in " + folder;
  File file(open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, private_mode), name);
  if (file.descriptor() >= 0) return file;
  const TemporaryName brief(folder);
  file = File(open(brief.path(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, private_mode), name);
  if (file.descriptor() < 0) throw_system_error(name, "create");
  return file;
}

std::uint64_t File::size() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0) throw_system_error(name_, "read");
  return static_cast<std::uint64_t>(status.st_size);
}

bool File::is_at(const std::string& path) const {
  struct stat own {};
  struct stat named {};
  if (fstat(descriptor_, &own) != 0 || stat(path.c_str(), &named) != 0) {
    throw_system_error(path, "open");
  }
  return own.st_dev == named.st_dev && own.st_ino == named.st_ino;
}

std::size_t File::read(std::span<Byte> bytes) const {
  return transfer_all(*this, "read", bytes.size(), [&](std::size_t done) {
    return ::read(descriptor_, &bytes[done], bytes.size() - done);
  });
}

std::size_t File::read_at(std::uint64_t offset, std::span<Byte> bytes) const {
  return transfer_all(*this, "read", bytes.size(), [&](std::size_t done) {
    return pread(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
  });
}

void File::write_at(std::uint64_t offset, ByteSpan bytes) const {
  write_all(*this, bytes.size(), [&](std::size_t done) {
    return pwrite(descriptor_, &bytes[done], bytes.size() - done,
                  static_cast<off_t>(offset + done));
  });
}

void File::append(ByteSpan bytes) const {
  write_all(*this, bytes.size(), [&](std::size_t done) {
    return write(descriptor_, &bytes[done], bytes.size() - done);
  });
}

void File::resize(std::uint64_t size) const {
  if (ftruncate(descriptor_, static_cast<off_t>(size)) != 0) throw_system_error(name_, "write");
}

void File::allocate(std::uint64_t size) const {
  const std::uint64_t before = this->size();
  if (size <= before) return;
  expect_room(size - before);
  errno =
      posix_fallocate(descriptor_, static_cast<off_t>(before), static_cast<off_t>(size - before));
  if (errno != 0) throw_system_error(name_, "write");
}

void File::reserve(std::uint64_t size) const {
  fallocate(descriptor_, FALLOC_FL_KEEP_SIZE, 0, static_cast<off_t>(size));
}

void File::expect_room(std::uint64_t size) const {
  struct statvfs disk {};
  // Some file systems report no size at all.
  if (fstatvfs(descriptor_, &disk) != 0 || disk.f_blocks == 0) return;
  const std::uint64_t room = std::uint64_t{disk.f_bavail} * disk.f_frsize;
  if (size <= room) return;
  throw Error(name_ + ": needs at least " + std::to_string((size >> 20) + 1) +
              " MiB on its disk, which has " + std::to_string(room >> 20) + " MiB free");
}

void File::start_sync(std::uint64_t offset, std::uint64_t size) const {
  // Only a hint: sync() reports any failure.
  sync_file_range(descriptor_, static_cast<off_t>(offset), static_cast<off_t>(size),
                  SYNC_FILE_RANGE_WRITE);
}

void File::sync() const {
  if (fsync(descriptor_) != 0) throw_system_error(name_, "write");
}

void File::close() {
  if (::close(release()) != 0) throw_system_error(name_, "write");
}

StagedFile::StagedFile(const std::string& path) : target_(link_target(path)) {
  // A nameless file can only be given a name through /proc.
  int descriptor =
      access("/proc/self/fd", X_OK) != 0
          ? -1
          : open(folder_of(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, new_file_mode);
  if (descriptor < 0) {
    temporary_.emplace(folder_of(target_));
    descriptor = open(temporary_->path(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, new_file_mode);
  }
  if (descriptor < 0) throw_system_error(path, "create");
  file_ = File(descriptor, path);
  struct stat replaced {};
  if (stat(target_.c_str(), &replaced) == 0) fchmod(descriptor, replaced.st_mode & ACCESSPERMS);
}

void StagedFile::publish(Durability durability) {
  if (durability == Durability::synced) file_.sync();
  if (!temporary_) {
    const std::string nameless = "/proc/self/fd/" + std::to_string(file_.descriptor());
    temporary_.emplace(folder_of(target_));
    if (linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, temporary_->path(), AT_SYMLINK_FOLLOW) != 0) {
      throw_system_error(file_.name(), "create");
    }
  }
  file_.close();
  if (rename(temporary_->path(), target_.c_str()) != 0) throw_system_error(file_.name(), "create");
  temporary_.reset();
  if (durability == Durability::cached) return;
  // Some folders cannot be opened or synced at all, and the file is whole either way.
  const File folder(open(folder_of(target_).c_str(), O_RDONLY | O_CLOEXEC), target_);
  if (folder.descriptor() >= 0 && fsync(folder.descriptor()) != 0 && errno != EINVAL) {
    throw_system_error(file_.name(), "sync its folder, so a crash may yet undo its replacement");
  }
}

}  // namespace sapwood
