#pragma once

#include <vector>

#include "sapwood/base/buffer.hpp"
#include "sapwood/sort/listed_suffix.hpp"

namespace sapwood {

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

  /// Lists the suffixes of buckets [first, end), each bucket in text order, with the letters after
  /// their prefix. One parallel scan, which passes over other suffixes a vector at a time.
  void list(std::size_t first, std::size_t end, Buffer<ListedSuffix>& suffixes) const;

 private:
  template <class Visit>
  void for_each_run(std::size_t chunk, const Visit& visit) const;
  std::vector<Length> count_chunk(std::size_t chunk) const;
  void list_chunk(std::size_t chunk, std::size_t first, std::size_t end,
                  ListedSuffix* suffixes) const;

  LetterView letters_;
  unsigned prefix_length_ = 1;
  Length chunk_size_ = 0;
  // For each chunk of the text, the row at which its share of each bucket begins.
  std::vector<std::vector<Length>> chunk_starts_;
  std::vector<Length> starts_;
};

}  // namespace sapwood
