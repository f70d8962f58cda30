// Filling in sentinels, copies and reverse complements, and the table of next sentinels.

#include "text/letter_packer.hpp"

#include <algorithm>
#include <atomic>
#include <bit>

#include "sapwood/base/parallel.hpp"

namespace sapwood {
namespace {

// Another thread may be setting bits of the word that belong to other positions.
std::uint64_t shared_word(const std::uint64_t& word) {
  return std::atomic_ref(const_cast<std::uint64_t&>(word)).load(std::memory_order_relaxed);
}

// Calls visit(offset, width) for the stretches of set bits among `count` from `first` on.
template <class Visit>
void for_each_marked_stretch(const std::uint64_t* bits, Position first, Length count,
                             const Visit& visit) {
  const std::uint64_t end = first.value + count;
  for (std::uint64_t at = first.value; at < end;) {
    const std::uint64_t word = shared_word(bits[at / 64]) >> at % 64;
    if ((word & 1) == 0) {
      at = word == 0 ? (at | 63) + 1 : at + static_cast<unsigned>(std::countr_zero(word));
      continue;
    }
    const Length width = std::min<Length>(static_cast<unsigned>(std::countr_one(word)), end - at);
    visit(at - first.value, width);
    at += width;
  }
}

}  // namespace

// Blocks are searched in parallel, and those without a sentinel then take the answer of the next.
Buffer<std::uint64_t> tabulate_next_sentinels(std::span<const std::uint64_t> sentinels,
                                              Length size) {
  constexpr Length words_per_block = (Length{1} << LetterView::block_bits) / 64;
  constexpr Length blocks_per_task = 2048;
  Buffer<std::uint64_t> next_sentinels(Letters::block_count(size));
  parallel_blocks(next_sentinels.size(), blocks_per_task, [&](Length begin, Length end) {
    for (Length block = begin; block < end; ++block) {
      const Length last = std::min<Length>((block + 1) * words_per_block, sentinels.size());
      Length word = block * words_per_block;
      while (word < last && sentinels[word] == 0) ++word;
      next_sentinels[block] =
          word < last ? word * 64 + static_cast<unsigned>(std::countr_zero(sentinels[word])) : size;
    }
  });
  for (Length block = next_sentinels.size() - 1; block-- > 0;) {
    if (next_sentinels[block] == size) next_sentinels[block] = next_sentinels[block + 1];
  }
  return next_sentinels;
}

LetterPacker::LetterPacker(Alphabet alphabet, Filling filling)
    : alphabet_(alphabet), filling_(filling), bits_(bits_per_letter(alphabet)) {
  append_sentinels(1);
}

void LetterPacker::reserve(Length count) {
  if ((size_ + count) >> position_bits != 0) throw Error("a text holds at most 2^48 letters");
  words_.resize(Letters::word_count(alphabet_, size_ + count));
  sentinels_.resize(Letters::sentinel_word_count(size_ + count));
}

void LetterPacker::leave_room(Length count) {
  reserve(count);
  size_ += count;
}

void LetterPacker::set_bits(std::uint64_t& word, std::uint64_t bits) const {
  if (filling_ == Filling::alone) {
    word |= bits;
  } else {
    std::atomic_ref(word).fetch_or(bits, std::memory_order_relaxed);
  }
}

void LetterPacker::fill_sentinels(Position first, Length count) {
  const std::uint64_t end = first.value + count;
  for (std::uint64_t at = first.value; at < end; at = (at | 63) + 1) {
    const Length here = std::min<Length>(end - at, 64);
    set_bits(sentinels_[at / 64], ~std::uint64_t{0} >> (64 - here) << at % 64);
  }
}

void LetterPacker::append_sentinels(Length count) {
  leave_room(count);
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

// window(done, wanted) is a word whose highest `wanted` bits are those that follow the first
// `done`. Only the first and the last word can be shared with other positions.
template <class Window>
void LetterPacker::fill_codes(Position to, Length count, const Window& window) {
  const Length total = count * bits_;
  const Length offset = to.value * bits_ % 64;
  std::uint64_t* word = &words_[to.value * bits_ / 64];
  const auto part = [&](Length done, Length wanted) {
    return window(done, wanted) & ~std::uint64_t{0} << (64 - wanted);
  };
  Length done = std::min(total, (64 - offset) % 64);
  if (done > 0) set_bits(*word++, part(0, done) >> offset);
  for (; done + 64 <= total; done += 64) *word++ = window(done, 64);
  if (done < total) set_bits(*word, part(done, total - done));
}

void LetterPacker::fill_copy(Position to, const Letters& other, Position first, Length count) {
  const std::uint64_t* words = other.words.base();
  fill_codes(to, count, [words, start = first.value * bits_](Length done, Length) {
    return kernels::shifted_word(words + (start + done) / 64, (start + done) % 64);
  });
  const std::uint64_t* marks = other.sentinels.base();
  for (Length done = 0; done < count;) {
    const std::uint64_t from = first.value + done;
    const std::uint64_t at = to.value + done;
    const Length width = std::min(count - done, 64 - at % 64);
    const std::uint64_t bits = marks[from / 64] >> from % 64 | marks[from / 64 + 1]
                                                                   << 1 << (63 - from % 64);
    done += width;
    if (bits == 0) continue;
    if (width == 64) {
      sentinels_[at / 64] = bits;
    } else {
      set_bits(sentinels_[at / 64], (bits & ((std::uint64_t{1} << width) - 1)) << at % 64);
    }
  }
}

// The bases are taken a word at a time from the end. Then each stretch of sentinels is mirrored.
void LetterPacker::fill_reverse_complement(Position to, Position first, Length count) {
  const std::uint64_t* words = words_.data();
  fill_codes(to, count, [words, end = 2 * (first.value + count)](Length done, Length wanted) {
    const std::uint64_t bit = end - done - wanted;
    // No word is read beyond the wanted bits, since another thread may be storing it.
    const std::array pair = {shared_word(words[bit / 64]),
                             shared_word(words[(bit + wanted - 1) / 64])};
    return reverse_complement_word(kernels::shifted_word(pair.data(), bit % 64)) << (64 - wanted);
  });
  for_each_marked_stretch(sentinels_.data(), first, count, [&](Length offset, Length width) {
    fill_sentinels(to + (count - offset - width), width);
  });
}

Letters LetterPacker::finish() && {
  if ((sentinels_[(size_ - 1) / 64] >> (size_ - 1) % 64 & 1) == 0) append_sentinels(1);
  reserve(0);
  Buffer<std::uint64_t> next_sentinels = tabulate_next_sentinels(sentinels_.span(), size_);
  return {alphabet_, size_, Column(std::move(words_)), Column(std::move(sentinels_)),
          Column(std::move(next_sentinels))};
}

}  // namespace sapwood
