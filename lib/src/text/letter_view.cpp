// The longer loops over packed letters: spelling, searches for sentinels, and long comparisons.

#include "text/letter_view.hpp"

#include <array>

namespace sapwood {
namespace {

// The four bases of each byte.
constexpr auto spelled_bytes = [] {
  std::array<std::array<char, 4>, 256> table{};
  for (unsigned byte = 0; byte < table.size(); ++byte) {
    for (unsigned i = 0; i < 4; ++i) table[byte][i] = "ACGT"[byte >> (6 - 2 * i) & 3];
  }
  return table;
}();

}  // namespace

void LetterView::spell(Position first, std::span<char> out) const {
  for (std::size_t done = 0; done < out.size(); done += letters_per_word()) {
    const std::uint64_t bytes = __builtin_bswap64(window(first + done));
    std::array<char, 32> letters;
    if (letter_bits() == 8) {
      store(letters.data(), bytes);
    } else {
      for (std::size_t i = 0; i < 8; ++i)
        store(&letters[4 * i], spelled_bytes[bytes >> 8 * i & 255]);
    }
    std::memcpy(&out[done], letters.data(),
                std::min<std::size_t>(letters_per_word(), out.size() - done));
  }
}

// The next sentinel, where the table's entry lies before `at`. It searches the bits to the end of
// the block, and the table answers from there. Past `limit` letters it may return a position that
// is no sentinel.
std::uint64_t LetterView::search_sentinel(Position at, Length limit) const {
  const std::uint64_t next_block = (at.value >> block_bits) + 1;
  const std::uint64_t end = std::min(next_block << block_bits, size_);
  for (std::uint64_t from = at.value; from < end; from = (from | 63) + 1) {
    const std::uint64_t sentinels = sentinels_[from / 64] >> from % 64;
    if (sentinels != 0) return from + static_cast<unsigned>(std::countr_zero(sentinels));
    if (from - at.value >= limit) return from;
  }
  return next_sentinels_[next_block];
}

Length LetterView::sentinel_distance_before(Position at, Length limit) const {
  limit = std::min(limit, at.value);
  if (surely_letters(at - limit, limit)) return limit;
  for (Length length = 0; length < limit;) {
    const std::uint64_t last = at.value - length - 1;
    const std::uint64_t sentinels = sentinels_[last / 64] << (63 - last % 64);
    if (sentinels != 0)
      return std::min(limit, length + static_cast<unsigned>(std::countl_zero(sentinels)));
    length += last % 64 + 1;
  }
  return limit;
}

Position LetterView::skip_sentinels(Position at) const {
  for (std::uint64_t from = at.value; from < size_; from = (from | 63) + 1) {
    const std::uint64_t letters = ~sentinels_[from / 64] >> from % 64;
    if (letters != 0) {
      return Position(std::min(size_, from + static_cast<unsigned>(std::countr_zero(letters))));
    }
  }
  return Position(size_);
}

Length detail::common_prefix_past_one_word(LetterCursor left, LetterCursor right, Length limit) {
  const LetterView& letters = *left.letters;
  const Length per_word = letters.letters_per_word();
  // Steps to where the left side is on a word's edge, so that only the right needs shifting.
  Length equal = per_word - (left.at.value & (per_word - 1));
  const auto shift = static_cast<unsigned>((right.at + equal).value * letters.letter_bits() % 64);
  equal += per_word * kernels::count_equal_words(letters.word_at(left.at + equal),
                                                 right.letters->word_at(right.at + equal), shift,
                                                 (limit - equal) * letters.letter_bits() / 64);
  const std::uint64_t differs = (left + equal).window() ^ (right + equal).window();
  return std::min(limit,
                  equal + letters.letters_in(static_cast<unsigned>(std::countl_zero(differs))));
}

// Compares a word at a time backwards, where the trailing zeros of the XOR count the equal letters.
Length common_suffix(LetterCursor left, LetterCursor right, Length limit) {
  const LetterView& letters = *left.letters;
  limit = std::min({limit, left.at.value, right.at.value});
  Length equal = 0;
  while (equal < limit) {
    const Position left_end = left.at - equal;
    const Position right_end = right.at - equal;
    const auto step =
        static_cast<unsigned>(std::min<Length>(letters.letters_per_word(), limit - equal));
    const std::uint64_t differs =
        (letters.window(left_end - step) ^ right.letters->window(right_end - step)) >>
        (64 - step * letters.letter_bits());
    Length more =
        std::min(step, letters.letters_in(static_cast<unsigned>(std::countr_zero(differs))));
    more = right.letters->sentinel_distance_before(
        right_end, letters.sentinel_distance_before(left_end, more));
    equal += more;
    if (more < step) break;
  }
  return equal;
}

}  // namespace sapwood
