// Reading the letters of an IntegerString, whatever their type.
#pragma once

#include <stdexcept>
#include <string>

#include "base/bytes.hpp"
#include "sapwood/suffix_array.hpp"

namespace sapwood::classic {

inline void expect_indexable(IntegerString text) {
  if (text.size() <= max_suffix_array_size) return;
  throw std::length_error(
      "a string of " + std::to_string(text.size()) +
      " letters is too long for a suffix array of 32-bit positions, which holds " +
      std::to_string(max_suffix_array_size) + "; use an Index");
}

/// Returns work(letter), where letter(at) is an unsigned number that compares as that letter does.
template <class Work>
auto with_letters(IntegerString text, const Work& work) {
  const auto read_as = [&]<class Word>(Word) {
    const std::uint64_t sign_bit =
        text.is_signed() ? std::uint64_t{1} << (8 * sizeof(Word) - 1) : 0;
    return work([bytes = text.bytes().data(), sign_bit](std::size_t at) -> std::uint64_t {
      return load<Word>(bytes + at * sizeof(Word)) ^ sign_bit;
    });
  };
  if (text.letter_size() == 1) return read_as(std::uint8_t{});
  if (text.letter_size() == 2) return read_as(std::uint16_t{});
  if (text.letter_size() == 4) return read_as(std::uint32_t{});
  return read_as(std::uint64_t{});
}

}  // namespace sapwood::classic
