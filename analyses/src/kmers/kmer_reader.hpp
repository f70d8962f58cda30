// Reads the k-mers of a text off its packed letters, in input order.
#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "sapwood/text/text.hpp"
#include "text/letter_view.hpp"

namespace sapwood::detail {

/// One occurrence of a k-mer: twice its first position on the forward strand, plus 1 if the k-mer
/// is the reverse complement of the letters there. Occurrences compare in input order.
using Occurrence = std::uint64_t;

constexpr Position start_of_occurrence(Occurrence at) { return Position(at >> 1); }
constexpr Strand strand_of_occurrence(Occurrence at) { return static_cast<Strand>(at & 1); }

/// Reads only the forward strand, whichever strands the text holds. With `canonical`, it gives the
/// lesser of each k-mer and its reverse complement. Thread-safe.
class KmerReader {
 public:
  static constexpr Length most_starts = 512;

  KmerReader(const Text& text, Length k, bool canonical);

  const LetterView& letters() const { return letters_; }
  Length k() const { return k_; }

  /// A word of a k-mer's letters from `depth` on, with zeros after its end.
  std::uint64_t word(Occurrence at, Length depth) const {
    const Length count = std::min<Length>(k_ - depth, letters_.letters_per_word());
    const Length unused = 64 - count * letters_.letter_bits();
    // The strand is a toss of a coin, so nothing branches on it.
    const std::uint64_t reverse = 0 - (at & 1);
    const std::uint64_t written = letters_.window(
        start_of_occurrence(at) + ((depth & ~reverse) | ((k_ - depth - count) & reverse)));
    return ((written >> unused & ~reverse) | (reverse_complement_word(written) & reverse))
           << unused;
  }

  /// The k-mer that starts at a position: its occurrence, and its first word.
  std::pair<Occurrence, std::uint64_t> read(Position at) const {
    const std::uint64_t forward = letters_.window(at) >> first_unused_ << first_unused_;
    if (!canonical_) return {2 * at.value, forward};
    const std::uint64_t reverse = reverse_complement_word(letters_.window(at + last_word_))
                                  << first_unused_;
    bool flipped = reverse < forward;
    if (last_word_ > 0 && forward == reverse) [[unlikely]]
      flipped = reverse_is_less(at);
    return {2 * at.value + (flipped ? 1 : 0), std::min(forward, reverse)};
  }

  /// Calls visit(starts) in order for stretches of at most `most_starts` positions, which together
  /// are those in `part` at which a k-mer starts.
  void for_each_stretch(Stretch part, const std::function<void(Stretch)>& visit) const;

  // These take such a stretch, and prefixes of at most k letters and kernels::most_prefix_bits.

  /// Adds each k-mer to the counter of its prefix of `bits` bits.
  void count_prefixes(Stretch starts, unsigned bits, std::span<Length> counters) const;
  /// Appends the positions of the k-mers whose prefixes are in `range`.
  void find_prefixes(Stretch starts, const kernels::PrefixRange& range,
                     std::vector<Position>& found) const;

 private:
  bool reverse_is_less(Position at) const;

  LetterView letters_;
  std::span<const Record> records_;
  Length k_;
  bool canonical_;
  // The offset of the word that ends a k-mer, and the bits of its first word that lie past its end.
  Length last_word_;
  Length first_unused_;
};

}  // namespace sapwood::detail
