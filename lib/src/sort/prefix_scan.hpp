// The scans of the text that count suffixes by their prefix, and list those of some prefixes.
#pragma once

#include <array>

#include "sort/listed_suffix.hpp"
#include "sort/suffix_set.hpp"

namespace sapwood {

/// Reads some suffixes of a text by their first few letters, padded with code 0. It goes by blocks
/// and not by segments, so short records cost no more than long ones. A scan must begin at a
/// multiple of 64, and end at one or at the end of the text.
class PrefixScan {
 public:
  PrefixScan(const LetterView& letters, SuffixSet suffixes, unsigned length)
      : letters_(letters), suffixes_(suffixes), length_(length) {}

  unsigned length() const { return length_; }
  std::size_t prefixes() const { return std::size_t{1} << length_ * letters_.letter_bits(); }
  bool takes(Position at) const { return suffixes_.contains(letters_, at); }

  std::size_t prefix_of(Position at) const {
    return padded_prefix(letters_, at, letters_.sentinel_distance(at, length_));
  }

  /// Adds the suffixes that start in [begin, end) to the counts of their prefixes.
  void count(Position begin, Position end, Length* counts) const;

  /// Calls visit(prefix, describe) for the suffixes that start in [begin, end) with a prefix from
  /// `least` to `most`. describe() gives the ListedSuffix, with a LengthNote. The others are passed
  /// over a vector at a time. Those with a padded prefix come in text order, and so do the rest.
  template <class Visit>
  void find(Position begin, Position end, std::size_t least, std::size_t most,
            const Visit& visit) const {
    const LetterView letters = letters_;
    const kernels::PrefixRange range{length_ * letters.letter_bits(), least, most};
    for (Position first = begin; first < end; first += block_size) {
      const Length size = std::min(block_size, end - first);
      const Length clear = size + LengthNote(2).limit();
      if (letters.letter_bits() != 2) {
        visit_block<8>(first, size, range, visit);
      } else if (suffixes_.is_all() && first > empty_suffix &&
                 letters.sentinel_distance(first - 1, clear + 1) > clear) {
        visit_inner_bases(first, size, range, visit);
      } else {
        visit_block<2>(first, size, range, visit);
      }
    }
  }

 private:
  static constexpr Length block_size = 4096;
  using Offsets = std::array<std::uint32_t, block_size + kernels::spare_offsets>;

  // What a scan needs to know of the positions of a block, as a word of bits for each 64.
  struct Block {
    static constexpr std::size_t words = block_size / 64;

    // The letters from an offset on, or at least as many as a LengthNote holds.
    Length length_at(std::uint32_t offset) const {
      const std::uint64_t ahead = sentinels[offset / 64] >> offset % 64;
      const auto within = static_cast<unsigned>(std::countr_zero(ahead | std::uint64_t{1} << 63));
      const Length none_ahead = ahead == 0 ? 1 : 0;
      return within + none_ahead * (letters_after[offset / 64] + 1 - offset % 64);
    }

    // The suffixes that are at least as long as a prefix, and the shorter ones.
    std::array<std::uint64_t, words + 1> whole;
    std::array<std::uint64_t, words> padded;
    std::array<std::uint64_t, words> sentinels;
    std::array<std::uint64_t, words> follows_letter;
    std::array<Length, words> letters_after;
  };

  void describe_block(Position first, Length size, Block& block) const;
  template <unsigned letter_bits>
  void count_whole(Position first, Length size, const Block& block, Length* counts) const;
  // Lists the padded suffixes with a prefix in `range`, which the text does not show.
  std::size_t find_padded(Position first, Length size, const Block& block,
                          const kernels::PrefixRange& range, Offsets& offsets) const;

  template <unsigned letter_bits, class Visit>
  [[gnu::flatten]] void visit_block(Position first, Length size, const kernels::PrefixRange& range,
                                    const Visit& visit) const {
    const LetterView letters = letters_.with_width<letter_bits>();
    const unsigned skip = length_;
    const unsigned reach = ListedSuffix::reach(letters, skip);
    Block block;
    describe_block(first, size, block);
    // `around` is the word from the position before.
    const auto describe = [&](std::uint32_t offset, std::uint64_t around, bool is_whole) {
      const auto bwt_symbol =
          static_cast<Symbol>(((around >> (64 - letter_bits)) + 1) *
                              (block.follows_letter[offset / 64] >> offset % 64 & 1));
      const Length length = block.length_at(offset);
      const Length known = std::min<Length>(length, reach);
      return ListedSuffix::of_letters(
          LengthNote(letter_bits).noted(first + offset, bwt_symbol, length),
          is_whole ? letters.window(first + offset + skip) & letters.first_letters(known - skip)
                   : 0,
          known);
    };
    Offsets offsets;
    std::size_t found = kernels::find_prefixes(letters.packed(first, size), range,
                                               block.whole.data(), offsets.data());
    for (const std::uint32_t offset : std::span(offsets).first(found)) {
      const std::uint64_t around = letters.window(first + offset - 1);
      visit(around << letter_bits >> (64 - skip * letter_bits),
            [&] { return describe(offset, around, true); });
    }
    found = find_padded(first, size, block, range, offsets);
    for (const std::uint32_t offset : std::span(offsets).first(found)) {
      visit(padded_prefix(letters, first + offset, block.length_at(offset)),
            [&] { return describe(offset, letters.window(first + offset - 1), false); });
    }
  }

  std::size_t padded_prefix(const LetterView& letters, Position at, Length length) const {
    return (letters.window(at) & letters.first_letters(length)) >>
           (64 - length_ * letters.letter_bits());
  }

  // The hottest loop of indexing. It takes a block of DNA with no sentinel near, which is most of a
  // genome. One word then holds a suffix's BWT symbol and its prefix, and a second its head.
  template <class Visit>
  void visit_inner_bases(Position first, Length size, const kernels::PrefixRange& range,
                         const Visit& visit) const {
    Offsets offsets;
    const std::size_t found =
        kernels::find_prefixes(letters_.packed(first, size), range, offsets.data());
    const std::uint64_t* words = letters_.word_at(Position(0));
    const unsigned prefix_bits = 2 * length_;
    const Length reach = ListedSuffix::reach(letters_, length_);
    const auto word_at = [words](std::uint64_t bit) {
      return kernels::shifted_word(words + bit / 64, bit % 64);
    };
    for (const std::uint32_t offset : std::span(offsets).first(found)) {
      const Position at = first + offset;
      const std::uint64_t from_bwt_symbol = word_at(2 * at.value - 2);
      visit(from_bwt_symbol << 2 >> (64 - prefix_bits), [&] {
        constexpr LengthNote note(2);
        const Suffix suffix =
            note.noted(at, symbol_of(static_cast<Code>(from_bwt_symbol >> 62)), note.limit());
        return ListedSuffix::of_letters(suffix, word_at(2 * at.value + prefix_bits), reach);
      });
    }
  }

  LetterView letters_;
  SuffixSet suffixes_;
  unsigned length_;
};

}  // namespace sapwood
