// Drawing the splitters, and the search for a suffix's piece with its shortcuts for tandem repeats.

#include "sort/splitters.hpp"

#include <limits>
#include <utility>

#include "sort/group_sorter.hpp"

namespace sapwood {

std::vector<Splitters> Splitters::draw(const Lce& lce, const PrefixScan& scan,
                                       const std::vector<bool>& large, Length piece_rows) {
  // With 16 draws for each, a piece four times as large as planned has a chance of about 10^-12.
  const Length draws_per_piece = std::min<Length>(piece_rows, 16);
  const Length stride = piece_rows / draws_per_piece;
  const LetterView& letters = lce.letters();
  const LengthNote note(letters.letter_bits());
  std::vector<std::vector<Row>> draws(large.size());
  for (Length i = 0; i < letters.size() / stride; ++i) {
    // The steps are uneven, since even ones could meet a periodic text in one phase only.
    const Position at(i * stride + (scramble(i) >> 16) % stride);
    if (!scan.takes(at)) continue;
    const std::size_t prefix = scan.prefix_of(at);
    if (!large[prefix]) continue;
    const Suffix drawn = note.noted(at, no_letter, letters.sentinel_distance(at, note.limit()));
    draws[prefix].push_back(ListedSuffix(letters, drawn, 0, scan.length()).to_keep());
  }
  std::vector<Splitters> all(large.size());
  parallel_blocks(
      large.size(), divide_up(large.size(), 4 * thread_count()), [&](Length prefix, Length end) {
        GroupSorter sorter;
        for (; prefix < end; ++prefix) {
          const std::span<Row> sorted = draws[prefix];
          sorter.sort(lce, sorted, scan.length());
          Splitters& own = all[prefix];
          own.lce_ = &lce;
          own.reach_ = ListedSuffix::reach(letters, scan.length());
          const Length step =
              std::max(draws_per_piece, sorted.size() / std::numeric_limits<Piece>::max() + 1);
          for (Length i = step; i < sorted.size(); i += step) {
            own.suffixes_.emplace_back(letters, sorted[i - 1].suffix, 0, scan.length());
            own.long_heads_.push_back(own.long_head_of(sorted[i - 1].position()));
          }
        }
      });
  return all;
}

// Suffixes that come at even steps are likely to lie in a tandem repeat. After a few such steps,
// last_in_piece() finds how far the piece stays the same, and the suffixes up to there take no
// search.
Splitters::Piece Splitters::piece_of(ListedSuffix suffix, Guess& guess) const {
  constexpr unsigned steps_of_a_repeat = 4;
  const Length step = suffix.position() - std::exchange(guess.at, suffix.position());
  const bool even = step == std::exchange(guess.step, step);
  if (even && guess.at <= guess.sure_until) return guess.piece;
  const Piece piece = search(suffix, guess);
  guess.steady = piece == std::exchange(guess.piece, piece);
  guess.even_steps = even ? guess.even_steps % steps_of_a_repeat + 1 : 0;
  guess.sure_until =
      guess.even_steps == steps_of_a_repeat ? last_in_piece(suffix, piece, step) : guess.at;
  return piece;
}

Splitters::LongHead Splitters::long_head_of(Position at) const {
  const LetterView letters = lce_->letters();
  LongHead::value_type words;
  const Length length = words.size() * letters.letters_per_word();
  if (letters.sentinel_distance(at, length) < length) return std::nullopt;
  const std::uint64_t* first = letters.word_at(at);
  const auto shift = static_cast<unsigned>(at.value * letters.letter_bits() % 64);
  for (std::size_t i = 0; i < words.size(); ++i) words[i] = kernels::shifted_word(first + i, shift);
  return words;
}

// A binary search, which first probes the two ends of the guessed piece if the guess is steady.
// Each comparison tries the heads, then the long heads, and only then an LCE query.
Splitters::Piece Splitters::search(ListedSuffix suffix, const Guess& guess) const {
  LongHead own;
  const auto comes_after = [&](std::size_t splitter) {
    if (suffixes_[splitter].head != suffix.head) return suffixes_[splitter].head < suffix.head;
    if (!own) own = long_head_of(suffix.position());
    const LongHead& other = long_heads_[splitter];
    if (!own || !other) return precedes(suffixes_[splitter], suffix);
    if (const auto order = *other <=> *own; std::is_neq(order)) return std::is_lt(order);
    const Position at = suffixes_[splitter].position();
    return at != suffix.position() &&
           lce_->precedes(at, suffix.position(), own->size() * lce_->letters().letters_per_word());
  };
  std::size_t low = 0;
  std::size_t high = suffixes_.size();
  for (unsigned probe = guess.steady ? 0 : 2; low < high; ++probe) {
    const std::size_t middle =
        probe < 2 ? std::clamp<std::size_t>(guess.piece, low, high - 1) : (low + high) / 2;
    if (comes_after(middle)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return static_cast<Piece>(low);
}

// The last position, in steps of `period` from `suffix`, that is sure to be in its piece. Suffixes
// that lie a period apart in a tandem repeat are in order or in its reverse, so a binary search
// finds it.
Position Splitters::last_in_piece(ListedSuffix suffix, Piece piece, Length period) const {
  const Position at = suffix.position();
  const Length repeat_length = (*lce_)(at - period, at);
  Length inside = 0;
  Length outside = (std::max(repeat_length, reach_) - reach_) / period + 1;
  while (outside - inside > 1) {
    const Length middle = (inside + outside) / 2;
    suffix.suffix = Suffix(at + middle * period, no_letter);
    const bool in_piece = (piece == 0 || precedes(suffixes_[piece - 1], suffix)) &&
                          (piece == suffixes_.size() || !precedes(suffixes_[piece], suffix));
    (in_piece ? inside : outside) = middle;
  }
  return at + inside * period;
}

bool Splitters::precedes(ListedSuffix first, ListedSuffix second) const {
  const Position left = first.position();
  const Position right = second.position();
  if (first.head != second.head || first.length() < reach_ || left == right) {
    return std::pair(first.head, left) < std::pair(second.head, right);
  }
  return lce_->precedes(left, right);
}

}  // namespace sapwood
