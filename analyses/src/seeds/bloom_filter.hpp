// The Bloom filter that stands before a table of seeds and turns most absent seeds away.
#pragma once

#include <cstdint>

#include "base/bytes.hpp"
#include "sapwood/base/buffer.hpp"

namespace sapwood::detail {

/// A blocked Bloom filter: a hash sets two bits of one 64-bit block, so a test reads one word. With
/// four hashes to a block, about 2 % of absent hashes pass.
///
/// The top bits of a hash choose its block, and the next 12 its two bits. So hashes that come in
/// sorted order fill the filter from front to back, and threads may insert at the same time if
/// their hashes differ in block_of().
class BloomFilter {
 public:
  /// An empty filter of 2^block_bits blocks. `block_bits` is from 1 to 52.
  explicit BloomFilter(unsigned block_bits)
      : unused_bits_(64 - block_bits - choice_bits), blocks_(std::size_t{1} << block_bits) {}

  std::size_t block_count() const { return blocks_.size(); }
  /// The top `block_bits` of a hash. The tables number their buckets in the same way.
  std::size_t block_of(std::uint64_t hash) const { return hash >> unused_bits_ >> choice_bits; }

  void insert(std::uint64_t hash) { blocks_[block_of(hash)] |= bits_of(hash); }
  /// True for every hash that was inserted, and for a few others.
  bool may_hold(std::uint64_t hash) const {
    const std::uint64_t block = blocks_[block_of(hash)];
    const std::uint64_t choice = hash >> unused_bits_;
    return (block >> choice % 64 & block >> choice / 64 % 64 & 1) != 0;
  }
  void prefetch(std::uint64_t hash) const { sapwood::prefetch(&blocks_[block_of(hash)]); }

 private:
  static constexpr unsigned choice_bits = 12;

  std::uint64_t bits_of(std::uint64_t hash) const {
    const std::uint64_t choice = hash >> unused_bits_;
    return std::uint64_t{1} << choice % 64 | std::uint64_t{1} << choice / 64 % 64;
  }

  unsigned unused_bits_;
  Buffer<std::uint64_t> blocks_;
};

}  // namespace sapwood::detail
