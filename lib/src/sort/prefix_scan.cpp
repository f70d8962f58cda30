// Where the sentinels of a block cut its suffixes short, and counting suffixes by their prefix.

#include "sort/prefix_scan.hpp"

namespace sapwood {

void PrefixScan::describe_block(Position first, Length size, Block& block) const {
  const LetterView letters = letters_;
  const std::size_t words = divide_up(size, 64);
  const Position end = std::min(first + 64 * words, Position(letters.size() - 1));
  Length after = letters.sentinel_distance(end, LengthNote(letters.letter_bits()).limit());
  block.whole[words] = 0;
  for (std::size_t i = words; i-- > 0;) {
    const Position at = first + 64 * i;
    const std::uint64_t sentinels = letters.sentinel_bits(at);
    // Spreads each sentinel over the positions before it, by shifts that double.
    std::uint64_t near = sentinels;
    for (unsigned covered = 1; covered < length_; covered *= 2) {
      near |= near >> std::min(covered, length_ - covered);
    }
    near |= ~(~std::uint64_t{0} >> (length_ - 1 - std::min<Length>(after, length_ - 1)));
    const std::uint64_t taken = suffixes_.word(letters, at);
    block.whole[i] = taken & ~near;
    block.padded[i] = taken & near;
    block.sentinels[i] = sentinels;
    block.follows_letter[i] =
        ~(at == empty_suffix ? sentinels << 1 : letters.sentinel_bits(at - 1));
    block.letters_after[i] = after;
    after = sentinels == 0 ? after + 64 : static_cast<unsigned>(std::countr_zero(sentinels));
  }
}

std::size_t PrefixScan::find_padded(Position first, Length size, const Block& block,
                                    const kernels::PrefixRange& range, Offsets& offsets) const {
  const LetterView letters = letters_;
  std::size_t found = 0;
  for (std::uint32_t word = 0; word < size; word += 64) {
    for (std::uint64_t bits = block.padded[word / 64]; bits != 0; bits &= bits - 1) {
      const std::uint32_t offset = word + static_cast<unsigned>(std::countr_zero(bits));
      const std::size_t prefix = padded_prefix(letters, first + offset, block.length_at(offset));
      offsets[found] = offset;
      found += prefix - range.least <= range.most - range.least ? 1 : 0;
    }
  }
  return found;
}

void PrefixScan::count(Position begin, Position end, Length* counts) const {
  Block block;
  Offsets offsets;
  for (Position first = begin; first < end; first += block_size) {
    const Length size = std::min(block_size, end - first);
    describe_block(first, size, block);
    letters_.letter_bits() == 2 ? count_whole<2>(first, size, block, counts)
                                : count_whole<8>(first, size, block, counts);
    const std::size_t found = find_padded(first, size, block, {0, 0, prefixes()}, offsets);
    for (const std::uint32_t offset : std::span(offsets).first(found)) {
      ++counts[padded_prefix(letters_, first + offset, block.length_at(offset))];
    }
  }
}

// Half a word of suffixes have their prefixes in one word, and get them by shifting.
template <unsigned letter_bits>
void PrefixScan::count_whole(Position first, Length size, const Block& block,
                             Length* counts) const {
  constexpr unsigned per_word = 32 / letter_bits;
  const LetterView letters = letters_.with_width<letter_bits>();
  const unsigned drop = 64 - length_ * letter_bits;
  for (Length offset = 0; offset < size; offset += per_word) {
    const std::uint64_t whole = block.whole[offset / 64] >> offset % 64;
    const std::uint64_t word = letters.window(first + offset);
    for (unsigned i = 0; i < per_word; ++i)
      counts[word << i * letter_bits >> drop] += whole >> i & 1;
  }
}

}  // namespace sapwood
