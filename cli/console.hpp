#pragma once

#include <cstdint>
#include <string>

namespace sapwood::cli {

/// Tells the user, on standard error, all that is not results.
class Console {
 public:
  explicit Console(bool quiet) : quiet_(quiet) {}

  bool quiet() const { return quiet_; }
  /// Left out by --quiet.
  void note(const std::string& message) const;
  void warn(const std::string& message) const { note("warning: " + message); }
  /// Warns, before they come, if there will be many more `things` than `usual` for an input of
  /// this size. Returns whether there will.
  bool warn_if_huge(double count, const std::string& things, std::uint64_t usual,
                    const std::string& advice) const;
  static void always(const std::string& message);

 private:
  bool quiet_;
};

}  // namespace sapwood::cli
