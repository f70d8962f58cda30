// The library's exceptions, and the helpers that word and throw them.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace sapwood {

/// Bad input or failed I/O. The message names the file and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An index holds something that no writer would put there.
class DamagedIndex : public Error {
 public:
  using Error::Error;
};

/// Throws an Error that reads "FILE: cannot ACTION: " and the system's reason, from errno.
[[noreturn]] void throw_system_error(std::string_view file, std::string_view action);

/// Throws DamagedIndex. Code below the store does not know the file's name; see naming_damage.
[[noreturn]] void throw_damaged(std::string_view what);

/// Guards a value that was read from an index.
inline void expect_intact(bool holds, std::string_view what) {
  if (!holds) [[unlikely]]
    throw_damaged(what);
}

/// The Error to show a user for `damage` in the index `file`.
Error damage_in(std::string_view file, const DamagedIndex& damage);

/// Runs `work`, and adds the name of the index it reads to any damage that it finds.
template <class Work>
decltype(auto) naming_damage(std::string_view file, const Work& work) {
  try {
    return work();
  } catch (const DamagedIndex& damage) {
    throw damage_in(file, damage);
  }
}

}  // namespace sapwood
