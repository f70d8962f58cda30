// The locks between the readers and the writer of an index.
//
// Processes tell each other what they do to an index by locking bytes far past its end. That writes
// nothing, so readers need no more than read access, and a lock ends with its process.
#pragma once

#include <optional>

#include "base/file.hpp"

namespace sapwood {

/// Keeps writers from reusing any page while `file` is open. Does nothing where the file system has
/// no locks, since no writer works there.
void hold_all_generations(const File& file);
/// Lets writers reuse the pages that only earlier generations have.
void release_generations_before(const File& file, std::uint64_t generation);

/// The right to change an index, which one object in one process has at a time.
class WriterLock {
 public:
  /// Opens the file for writing. Does not wait: throws Error if another has the lock.
  explicit WriterLock(const std::string& path);
  /// The same, but gives nothing if the file is absent, read-only or cannot have locks.
  static std::optional<WriterLock> if_possible(const std::string& path);

  const File& file() const { return file_; }
  /// Throws Error if another file has taken the place of the locked one at `path`.
  void expect_still_at(const std::string& path) const;
  /// Whether an open Index may be of a generation before this one.
  bool has_reader_before(std::uint64_t generation) const;

 private:
  WriterLock() = default;
  bool acquire(const std::string& path);

  File file_;
};

}  // namespace sapwood
