// The sizes of the letters' columns, and which of their pages a view must fetch.

#include "sapwood/text/letters.hpp"

#include "text/letter_view.hpp"

namespace sapwood {

Length Letters::word_count(Alphabet alphabet, Length size) {
  return size * bits_per_letter(alphabet) / 64 + 4;
}

Length Letters::block_count(Length size) { return (size >> LetterView::block_bits) + 2; }

Symbol Letters::symbol(Position at) const { return view(at, 1).symbol(at); }

void Letters::expect_consistent() const {
  expect_intact(size >= 1 && size >> position_bits == 0 &&
                    words.size() == word_count(alphabet, size) &&
                    sentinels.size() == sentinel_word_count(size) &&
                    next_sentinels.size() == block_count(size),
                "the letters' sections disagree in size");
}

LetterView Letters::view() const {
  return {words.all().data(), sentinels.all().data(), next_sentinels.all().data(), size,
          bits_per_letter(alphabet)};
}

LetterView Letters::view(Position first, Length count) const {
  expect_intact(first.value < size, "a position lies outside the text");
  const unsigned bits = bits_per_letter(alphabet);
  const std::uint64_t last = first.value + std::min(count, size - 1 - first.value);
  const auto fetch = [](const Column<std::uint64_t>& column, Length from, Length through) {
    return column.slice(from, through - from + 1).front();
  };
  fetch(words, first.value * bits / 64, last * bits / 64 + 1);
  const std::uint64_t next_sentinel = fetch(next_sentinels, first.value >> LetterView::block_bits,
                                            (last >> LetterView::block_bits) + 1);
  if (next_sentinel <= last) fetch(sentinels, first.value / 64, last / 64 + 1);
  return {words.base(), sentinels.base(), next_sentinels.base(), size, bits};
}

std::string Letters::spell(Position first, Length count) const {
  expect_intact(first.value < size && count < size - first.value, "letters lie outside the text");
  std::string letters(count, '\0');
  view(first, count).spell(first, letters);
  return letters;
}

}  // namespace sapwood
