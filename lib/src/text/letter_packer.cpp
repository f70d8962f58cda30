// Appending sentinels and reverse complements, and the table of next sentinels.

#include "text/letter_packer.hpp"

#include <algorithm>
#include <bit>

namespace sapwood {

Buffer<std::uint64_t> tabulate_next_sentinels(std::span<const std::uint64_t> sentinels,
                                              Length size) {
  constexpr Length words_per_block = (Length{1} << LetterView::block_bits) / 64;
  Buffer<std::uint64_t> next_sentinels(Letters::block_count(size));
  next_sentinels.back() = size;
  std::uint64_t next_sentinel = size;
  for (Length word = sentinels.size(); word-- > 0;) {
    if (sentinels[word] != 0) {
      next_sentinel = word * 64 + static_cast<unsigned>(std::countr_zero(sentinels[word]));
    }
    if (word % words_per_block == 0) next_sentinels[word / words_per_block] = next_sentinel;
  }
  return next_sentinels;
}

LetterPacker::LetterPacker(Alphabet alphabet)
    : alphabet_(alphabet), bits_(bits_per_letter(alphabet)) {
  append_sentinels(1);
}

void LetterPacker::reserve(Length count) {
  if ((size_ + count) >> position_bits != 0) throw Error("a text holds at most 2^48 letters");
  words_.resize(Letters::word_count(alphabet_, size_ + count));
  sentinels_.resize(Letters::sentinel_word_count(size_ + count));
}

void LetterPacker::mark_sentinels(std::uint64_t first, Length count) {
  for (const std::uint64_t end = first + count; first < end; first = (first | 63) + 1) {
    const Length here = std::min<Length>(end - first, 64);
    sentinels_[first / 64] |= ~std::uint64_t{0} >> (64 - here) << first % 64;
  }
}

void LetterPacker::append_sentinels(Length count) {
  reserve(count);
  size_ += count;
  make_last_sentinels(count);
}

void LetterPacker::append_codes(const LetterView& other, Position first) {
  reserve(other.size() - first.value);
  for (Position at = first; at.value < other.size(); at += other.letters_per_word()) {
    const auto count =
        static_cast<unsigned>(std::min<Length>(other.letters_per_word(), other.size() - at.value));
    append(other.window(at) & ~std::uint64_t{0} << (64 - count * bits_), count);
  }
}

// The bases are taken a word at a time from the end. Then each stretch of sentinels is mirrored.
void LetterPacker::append_reverse_complement(Position first, Length count) {
  reserve(count);
  const std::uint64_t end = first.value + count;
  const std::uint64_t mirror = size_ + end - 1;
  for (Length left = count; left > 0;) {
    const auto step = static_cast<unsigned>(std::min<Length>(left, 32));
    left -= step;
    const std::uint64_t bit = 2 * (first.value + left);
    const std::uint64_t bases = kernels::shifted_word(&words_[bit / 64], bit % 64);
    append(reverse_complement_word(bases) << (64 - 2 * step), step);
  }
  for (std::uint64_t at = first.value; at < end;) {
    const std::uint64_t sentinels = sentinels_[at / 64] >> at % 64;
    if ((sentinels & 1) == 0) {
      at = sentinels == 0 ? (at | 63) + 1 : at + static_cast<unsigned>(std::countr_zero(sentinels));
      continue;
    }
    const Length width =
        std::min<Length>(static_cast<unsigned>(std::countr_one(sentinels)), end - at);
    at += width;
    mark_sentinels(mirror - (at - 1), width);
  }
}

Letters LetterPacker::finish() && {
  if ((sentinels_[(size_ - 1) / 64] >> (size_ - 1) % 64 & 1) == 0) append_sentinels(1);
  reserve(0);
  Buffer<std::uint64_t> next_sentinels = tabulate_next_sentinels(sentinels_.span(), size_);
  return {alphabet_, size_, Column(std::move(words_)), Column(std::move(sentinels_)),
          Column(std::move(next_sentinels))};
}

}  // namespace sapwood
