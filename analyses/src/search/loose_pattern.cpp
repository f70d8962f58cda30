// Counts mismatches a machine word at a time, and then corrects the count for wildcards.

#include "search/loose_pattern.hpp"

namespace sapwood::detail {
namespace {

// How many letters of a word are not 0. Each step adds neighbouring fields; the baseline x86-64 has
// no instruction that counts bits.
unsigned letters_set(std::uint64_t word, unsigned letter_bits) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  if (letter_bits == 2) {
    word = (word | word >> 1) & 0x55 * ones;
    word = (word + (word >> 2)) & 0x33 * ones;
    word = (word + (word >> 4)) & 0x0F * ones;
  } else {
    word = (((word & 0x7F * ones) + 0x7F * ones) | word) >> 7 & ones;
  }
  return static_cast<unsigned>(word * ones >> 56);
}

}  // namespace

LoosePattern::LoosePattern(const Text& patterns, const LetterView& letters, RecordNumber number,
                           Strand strand, bool degenerate)
    : number_(number),
      strand_(strand),
      whole_{{&letters, patterns.start_of(number, strand)}, patterns.record(number).length} {
  const Position start = whole_.letters.at;
  std::string written;
  for (Length offset = letters.sentinel_distance(start); offset < length();
       offset += 1 + letters.sentinel_distance(start + offset + 1)) {
    open_.push_back({offset});
    if (!degenerate) continue;
    if (written.empty()) patterns.restore(number, 0, length(), written);
    const unsigned bases = bases_of(strand == Strand::forward
                                        ? to_upper(written[offset])
                                        : complement_of(to_upper(written[length() - 1 - offset])));
    // A plain base gets here only if it was masked, and then it matches nothing.
    if (std::popcount(bases) < 2) continue;
    open_.back().bases = bases;
    degenerate_ = true;
  }
}

std::span<const OpenLetter> LoosePattern::open_letters(Length offset, Length count) const {
  return {std::ranges::lower_bound(open_, offset, {}, &OpenLetter::offset),
          std::ranges::lower_bound(open_, offset + count, {}, &OpenLetter::offset)};
}

unsigned LoosePattern::bases_at(Length offset) const {
  const std::span<const OpenLetter> open = open_letters(offset, 1);
  return open.empty() ? 1U << whole_.letters[offset] : open.front().bases;
}

Length LoosePattern::mismatches(const LetterView& text, Position start, Length most) const {
  const unsigned per_word = text.letters_per_word();
  Length count = 0;
  for (Length done = 0; done < length(); done += per_word) {
    std::uint64_t differs = text.window(start + done) ^ (whole_.letters + done).window();
    if (length() - done < per_word) differs &= text.first_letters(length() - done);
    count += letters_set(differs, text.letter_bits());
    // So far a wildcard was compared by its stored code, so each may yet take one mismatch back.
    if (count > most + open_.size()) return count;
  }
  if (text.sentinel_distance(start, length()) < length())
    return mismatches_with_sentinels(text, start);
  for (const auto& [offset, bases] : open_) {
    const Code code = text.code(start + offset);
    count += bases != 0 && (bases >> code & 1) != 0 ? 0U : 1U;
    count -= code == whole_.letters[offset] ? 0U : 1U;
  }
  return count;
}

Length LoosePattern::mismatches_with_sentinels(const LetterView& text, Position start) const {
  Length count = 0;
  auto open = open_.begin();
  for (Length offset = 0; offset < length(); ++offset) {
    const Code code = text.code(start + offset);
    bool equal = code == whole_.letters[offset];
    if (open != open_.end() && open->offset == offset) {
      equal = open->bases != 0 && (open->bases >> code & 1) != 0;
      ++open;
    }
    count += equal && !text.is_sentinel(start + offset) ? 0U : 1U;
  }
  return count;
}

}  // namespace sapwood::detail
