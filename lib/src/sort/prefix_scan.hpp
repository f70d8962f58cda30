// The scans of the text that count suffixes by their prefix, and list those of some prefixes.
#pragma once

#include <array>

#include "sort/listed_suffix.hpp"

namespace sapwood {

/// Reads the suffixes of a text in text order, by their first few letters, padded with code 0.
class PrefixScan {
 public:
  PrefixScan(const LetterView& letters, unsigned length) : letters_(letters), length_(length) {}

  unsigned length() const { return length_; }
  std::size_t prefixes() const { return std::size_t{1} << length_ * letters_.letter_bits(); }

  /// Of a suffix that has `size` letters.
  std::size_t prefix_of(Position at, Length size) const {
    return padded_window(at, size) >> (64 - length_ * letters_.letter_bits());
  }

  /// Adds the suffixes that start in [begin, end) to the counts of their prefixes.
  void count(Position begin, Position end, Length* counts) const {
    // One word of letters serves many suffixes, by shifting.
    const unsigned bits = letters_.letter_bits();
    const unsigned drop = 64 - length_ * bits;
    const Length per_word = letters_.letters_per_word() - length_ + 1;
    for_each_segment(begin, end, [&](Position at, Position last, Position segment_end) {
      while (at < last) {
        std::uint64_t word = padded_window(at, segment_end - at);
        for (const Position word_end = std::min(last, at + per_word); at < word_end;
             ++at, word <<= bits) {
          ++counts[word >> drop];
        }
      }
    });
  }

  /// Calls visit(prefix, describe) for the suffixes that start in [begin, end) with a prefix from
  /// `least` to `most`. describe() gives the ListedSuffix. The others are passed over a vector at a
  /// time.
  template <class Visit>
  void find(Position begin, Position end, std::size_t least, std::size_t most,
            const Visit& visit) const {
    constexpr Length block_size = 4096;
    const LetterView letters = letters_;
    const unsigned skip = length_;
    const unsigned prefix_bits = skip * letters.letter_bits();
    const Length reach = ListedSuffix::reach(letters, skip);
    std::array<std::uint32_t, block_size + kernels::spare_offsets> offsets;
    for_each_segment(begin, end, [&](Position first, Position last, Position segment_end) {
      const Symbol first_bwt_symbol = letters.symbol(first - 1);
      const auto take = [&](Position at, std::size_t prefix) {
        visit(prefix, [&] {
          const Symbol bwt_symbol =
              at == first ? first_bwt_symbol : symbol_of(letters.code(at - 1));
          return ListedSuffix(letters, Suffix(at, bwt_symbol), 0, skip,
                              std::min(segment_end - at, reach));
        });
      };
      // The last few suffixes of a segment have a padded prefix, which the text does not show.
      const Position padded =
          std::min(last, segment_end - std::min<Length>(segment_end - first, skip - 1));
      for (Position block = first; block < padded; block += block_size) {
        const std::size_t found =
            kernels::find_prefixes({letters.word_at(Position(0)), block.value,
                                    std::min(block_size, padded - block), letters.letter_bits()},
                                   {prefix_bits, least, most}, offsets.data());
        if (letters.letter_bits() == 2 && block > first &&
            block + block_size + reach <= segment_end) {
          visit_inner_bases(block, {offsets.data(), found}, visit);
          continue;
        }
        for (std::size_t i = 0; i < found; ++i) {
          take(block + offsets[i], letters.window(block + offsets[i]) >> (64 - prefix_bits));
        }
      }
      for (Position at = padded; at < last; ++at) {
        const std::size_t prefix = prefix_of(at, segment_end - at);
        if (prefix >= least && prefix <= most) take(at, prefix);
      }
    });
  }

 private:
  // The hottest loop of indexing. It takes a block of DNA with no sentinel near, which is most of a
  // genome. One word then holds a suffix's BWT symbol and its prefix, and a second its head.
  template <class Visit>
  void visit_inner_bases(Position block, std::span<const std::uint32_t> offsets,
                         const Visit& visit) const {
    const std::uint64_t* words = letters_.word_at(Position(0));
    const unsigned prefix_bits = 2 * length_;
    const Length reach = ListedSuffix::reach(letters_, length_);
    const auto word_at = [words](std::uint64_t bit) {
      return kernels::shifted_word(words + bit / 64, bit % 64);
    };
    for (const std::uint32_t offset : offsets) {
      const Position at = block + offset;
      const std::uint64_t from_bwt_symbol = word_at(2 * at.value - 2);
      visit(from_bwt_symbol << 2 >> (64 - prefix_bits), [&] {
        const Suffix suffix(at, symbol_of(static_cast<Code>(from_bwt_symbol >> 62)));
        return ListedSuffix::of_inner_bases(suffix, word_at(2 * at.value + prefix_bits), reach);
      });
    }
  }

  std::uint64_t padded_window(Position at, Length size) const {
    const std::uint64_t word = letters_.window(at);
    return size < letters_.letters_per_word() ? word & letters_.first_letters(size) : word;
  }

  // Calls visit(first, last, segment_end) for the suffixes that start in [begin, end), a segment at
  // a time. Those in [first, last) all end at the sentinel `segment_end`.
  template <class Visit>
  void for_each_segment(Position begin, Position end, const Visit& visit) const {
    for (Position at = letters_.skip_sentinels(begin); at < end;) {
      const Position segment_end = at + letters_.sentinel_distance(at);
      visit(at, std::min(segment_end, end), segment_end);
      at = letters_.skip_sentinels(segment_end + 1);
    }
  }

  LetterView letters_;
  unsigned length_;
};

}  // namespace sapwood
