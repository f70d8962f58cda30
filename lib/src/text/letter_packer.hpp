// Packing codes and sentinels into Letters.
#pragma once

#include "sapwood/base/buffer.hpp"
#include "sapwood/text/letters.hpp"
#include "text/letter_view.hpp"

namespace sapwood {

/// For the start of each block of a text of `size` positions, the first sentinel from there on.
Buffer<std::uint64_t> tabulate_next_sentinels(std::span<const std::uint64_t> sentinels,
                                              Length size);

/// Builds Letters by appending. It starts with one sentinel.
class LetterPacker {
 public:
  explicit LetterPacker(Alphabet alphabet);

  Position end() const { return Position(size_); }

  /// Makes room for `count` more positions; append() relies on it.
  void reserve(Length count);

  /// Appends the `count` letters in the highest bits of `codes`, whose other bits are zero.
  void append(std::uint64_t codes, unsigned count) {
    const std::uint64_t bit = size_ * bits_;
    words_[bit / 64] |= codes >> bit % 64;
    words_[bit / 64 + 1] = codes << 1 << (63 - bit % 64);
    size_ += count;
  }

  void append_sentinels(Length count);
  /// Turns the last `count` positions into sentinels. They keep their codes.
  void make_last_sentinels(Length count) { mark_sentinels(size_ - count, count); }

  /// Appends the codes of `other` from `first` on, but not its sentinels.
  void append_codes(const LetterView& other, Position first);
  /// Appends the reverse complement of `count` DNA positions that were appended before.
  void append_reverse_complement(Position first, Length count);

  /// Appends a sentinel, unless the last position is one.
  Letters finish() &&;

 private:
  void mark_sentinels(std::uint64_t first, Length count);

  Alphabet alphabet_;
  unsigned bits_;
  Length size_ = 0;
  Buffer<std::uint64_t> words_;
  Buffer<std::uint64_t> sentinels_;
};

}  // namespace sapwood
