#pragma once

#include <span>
#include <vector>

#include "sapwood/base/buffer.hpp"
#include "sapwood/sort/row.hpp"

namespace sapwood {

/// Positions in 4 bytes each, or in 8 where some need it.
class PositionArray {
 public:
  explicit PositionArray(bool wide) : wide_(wide) {}

  bool wide() const { return wide_; }
  void resize(Length size) { halves_.resize(wide_ ? 2 * size : size); }

  Position operator[](Length index) const {
    return Position(wide_ ? load<std::uint64_t>(&halves_[2 * index]) : halves_[index]);
  }

  void set(Length index, Position position) {
    if (wide_) {
      store(&halves_[2 * index], position.value);
    } else {
      halves_[index] = static_cast<std::uint32_t>(position.value);
    }
  }

 private:
  Buffer<std::uint32_t> halves_;
  bool wide_;
};

/// The suffixes of a text, grouped by their first few letters, padded with code 0. Buckets are
/// numbered in suffix order.
class Buckets {
 public:
  /// Counts the suffixes, in parallel. Takes prefixes long enough for about `mean_size` per bucket.
  Buckets(const LetterView& letters, Length mean_size);

  unsigned prefix_length() const { return prefix_length_; }
  std::size_t count() const { return starts_.size() - 1; }
  /// The number of suffixes in the buckets before this one, which may be count().
  Length start(std::size_t bucket) const { return starts_[bucket]; }

  /// Lists the suffixes of buckets [first, end), each bucket in text order. One parallel scan.
  void list(std::size_t first, std::size_t end, PositionArray& positions) const;

 private:
  template <class Visit>
  void scan(std::size_t chunk, const Visit& visit) const;

  LetterView letters_;
  unsigned prefix_length_ = 1;
  Length chunk_size_ = 0;
  // For each chunk of the text, the row at which its share of each bucket begins.
  std::vector<std::vector<Length>> chunk_starts_;
  std::vector<Length> starts_;
};

}  // namespace sapwood
