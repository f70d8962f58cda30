// A text as a series of phrases, and which of those are equal.
#pragma once

#include "phrases/triggers.hpp"
#include "sapwood/base/buffer.hpp"

namespace sapwood {

/// Numbers the phrases of a text, or the distinct ones among them.
using PhraseNumber = std::uint32_t;

/// Tasks that go over the phrases of a text take this many each.
inline constexpr Length phrases_per_task = Length{1} << 14;

/// A hash of `length` letters. Blind to sentinels.
std::uint64_t hash_letters(const LetterView& letters, Position begin, Length length);

/// The letters from one cut to the next, and the window of that one if it is a trigger.
struct PhraseSpan {
  Position begin;
  Length length = 0;
  /// Whether it follows a sentinel. If not, it begins with the window of a trigger.
  bool opens_segment = false;
  /// Whether a sentinel follows it. If not, it ends with the window of a trigger.
  bool closes_segment = false;
};

/// The *cuts* of a text are its triggers, position 0, and the sentinels that have a letter beside
/// them. PhraseSpan i ends at cut i, which is its *anchor*, and owns the suffixes after the cut
/// before, up to and including that at its anchor. So a phrase holds the BWT symbols of all its
/// suffixes. A phrase that lies among sentinels is empty.
class PhraseCuts {
 public:
  /// One parallel scan. Keeps no cuts if there are more than `most`.
  PhraseCuts(const LetterView& letters, const TriggerRule& rule, Length most);

  const LetterView& letters() const { return letters_; }
  Length window() const { return window_; }
  Length size() const { return cuts_.size(); }

  Position anchor(Length phrase) const { return Position(cuts_[phrase] >> 1); }
  bool ends_at_sentinel(Length phrase) const { return (cuts_[phrase] & 1) != 0; }
  void prefetch(Length phrase) const { sapwood::prefetch(&cuts_[phrase]); }

  PhraseSpan operator[](Length phrase) const {
    const bool opens = phrase == 0 || ends_at_sentinel(phrase - 1);
    const bool closes = ends_at_sentinel(phrase);
    const Position begin = phrase == 0 ? anchor(0) : anchor(phrase - 1) + (opens ? 1 : 0);
    if (opens && letters_.is_sentinel(begin)) return {anchor(phrase), 0, true, true};
    return {begin, anchor(phrase) - begin + (closes ? 0 : window_), opens, closes};
  }

  /// For each phrase, the number of one that equals it: the same one for all that are equal. Which
  /// that is depends on the threads. Expected O(letters), in parallel.
  Buffer<PhraseNumber> find_originals() const;

 private:
  LetterView letters_;
  Length window_;
  // Twice the position, plus one for a sentinel.
  Buffer<std::uint64_t> cuts_;
};

}  // namespace sapwood
