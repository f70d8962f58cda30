// Packing codes and sentinels into Letters.
#pragma once

#include "sapwood/base/buffer.hpp"
#include "sapwood/text/letters.hpp"
#include "text/letter_view.hpp"

namespace sapwood {

/// For the start of each block of a text of `size` positions, the first sentinel from there on.
Buffer<std::uint64_t> tabulate_next_sentinels(std::span<const std::uint64_t> sentinels,
                                              Length size);

/// Builds Letters by appending, or by leaving room and filling it later. It starts with one
/// sentinel.
class LetterPacker {
 public:
  /// Whether several threads may fill room at once, each its own positions.
  enum class Filling : std::uint8_t { alone, together };

  explicit LetterPacker(Alphabet alphabet, Filling filling = Filling::alone);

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
  void make_last_sentinels(Length count) { fill_sentinels(end() - count, count); }

  /// Appends the codes of `other` from `first` on, but not its sentinels.
  void append_codes(const LetterView& other, Position first);

  /// Appends `count` positions for the functions below to fill.
  void leave_room(Length count);
  void fill_sentinels(Position first, Length count);
  /// Copies the codes and sentinels of `count` positions of `other`, which must be resident.
  void fill_copy(Position to, const Letters& other, Position first, Length count);
  /// Writes the reverse complement of `count` DNA positions that are filled already.
  void fill_reverse_complement(Position to, Position first, Length count);

  /// Appends a sentinel, unless the last position is one.
  Letters finish() &&;

 private:
  void set_bits(std::uint64_t& word, std::uint64_t bits) const;
  template <class Window>
  void fill_codes(Position to, Length count, const Window& window);

  Alphabet alphabet_;
  Filling filling_;
  unsigned bits_;
  Length size_ = 0;
  Buffer<std::uint64_t> words_;
  Buffer<std::uint64_t> sentinels_;
};

}  // namespace sapwood
