// Finds a key in one bucket of a table of seeds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace sapwood::detail {

/// The entries of `bucket` for which key_of(entry) is `key`. The bucket must be sorted by key.
///
/// It counts the lesser and the equal keys, in O(bucket) time but with no branch on a key. That
/// suits a bucket of a few hashes, where the branches of a binary search cannot be predicted.
template <class Entry, class KeyOf>
std::span<const Entry> equal_range_by_counting(std::span<const Entry> bucket, std::uint64_t key,
                                               const KeyOf& key_of) {
  std::size_t less = 0;
  std::size_t equal = 0;
  for (const Entry& entry : bucket) {
    // GCC 12 turns `? 1 : 0` into a branch here, but not these casts.
    less += static_cast<std::size_t>(key_of(entry) < key);
    equal += static_cast<std::size_t>(key_of(entry) == key);
  }
  return {bucket.data() + less, equal};
}

}  // namespace sapwood::detail
