// A shard: one of the parts into which a job is cut, so that separate processes can share it.
#pragma once

#include <cstdint>

namespace sapwood {

/// Part `number` of `count`, from 0. The results of all parts, in order, are those of the whole
/// job.
struct Shard {
  std::uint64_t number = 0;
  std::uint64_t count = 1;

  /// Its share of `total` things in a row is [begin(total), end(total)).
  [[nodiscard]] std::uint64_t begin(std::uint64_t total) const { return cut(total, number); }
  [[nodiscard]] std::uint64_t end(std::uint64_t total) const { return cut(total, number + 1); }

  [[nodiscard]] bool is_first() const { return number == 0; }
  [[nodiscard]] bool is_last() const { return number + 1 == count; }

 private:
  [[nodiscard]] std::uint64_t cut(std::uint64_t total, std::uint64_t parts) const {
    return total / count * parts + total % count * parts / count;
  }
};

}  // namespace sapwood
