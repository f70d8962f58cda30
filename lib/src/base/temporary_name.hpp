// Names for temporary files, which are removed even when a signal ends the process.
#pragma once

#include <atomic>
#include <string>

namespace sapwood {

/// An unused, hidden name in a folder. Whatever has that name is removed on destruction.
class TemporaryName {
 public:
  explicit TemporaryName(const std::string& folder);
  TemporaryName(const TemporaryName&) = delete;
  TemporaryName& operator=(const TemporaryName&) = delete;
  ~TemporaryName();

  const char* path() const { return path_.c_str(); }

  /// Removes what has any of these names, for a process that is about to end without destroying
  /// them. Safe in a signal handler.
  static void remove_all();

 private:
  std::string path_;
  std::atomic<const std::string*>* listed_ = nullptr;
};

}  // namespace sapwood
