// The wording of system errors and of damage to an index.

#include "sapwood/base/error.hpp"

#include <cerrno>
#include <system_error>

namespace sapwood {

void throw_system_error(std::string_view file, std::string_view action) {
  const std::string reason = std::generic_category().message(errno);
  throw Error(std::string(file) + ": cannot " + std::string(action) + ": " + reason);
}

void throw_damaged(std::string_view what) { throw DamagedIndex(std::string(what)); }

Error damage_in(std::string_view file, const DamagedIndex& damage) {
  return Error(std::string(file) + ": the index is damaged: " + damage.what() +
               ". Copy it again, or rebuild it with 'sapwood index'");
}

}  // namespace sapwood
