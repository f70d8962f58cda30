// The lock-free list of temporary names that a signal handler can walk.

#include "base/temporary_name.hpp"

#include <unistd.h>

#include <array>
#include <random>
#include <thread>

namespace sapwood {
namespace {

// A signal handler can take no lock. Names beyond these many are only removed by their owners.
std::array<std::atomic<const std::string*>, 256> listed_names;
std::atomic<int> removals_under_way = 0;

}  // namespace

TemporaryName::TemporaryName(const std::string& folder) {
  std::random_device random;
  path_ = folder + "/.sapwood-" + std::to_string(std::uint64_t{random()} << 32 | random()) + ".tmp";
  for (auto& place : listed_names) {
    const std::string* free = nullptr;
    if (!place.compare_exchange_strong(free, &path_)) continue;
    listed_ = &place;
    break;
  }
}

TemporaryName::~TemporaryName() {
  unlink(path());
  if (listed_ != nullptr) *listed_ = nullptr;
  // Another thread may still be reading the name.
  while (removals_under_way > 0) std::this_thread::yield();
}

void TemporaryName::remove_all() {
  ++removals_under_way;
  for (const auto& place : listed_names) {
    if (const std::string* name = place) unlink(name->c_str());
  }
  --removals_under_way;
}

}  // namespace sapwood
