// Longest common extension (LCE) queries: how many letters two suffixes share.
#pragma once

#include <atomic>
#include <optional>

#include "sapwood/base/parallel.hpp"
#include "sapwood/text/letters.hpp"
#include "sapwood/tuning.hpp"
#include "sort/suffix_sample.hpp"

namespace sapwood {

/// Longest common extensions in amortised constant time, within one text or between two.
///
/// Plain comparison is fastest as long as long repeats are few, as in one genome. Only when it has
/// cost about as much as a SuffixSample would is one built. Thread-safe.
class Lce {
 public:
  /// Left positions are in `left`, and right positions in `right`, which may be the same object.
  Lce(const Letters& left, const Letters& right, const ExtensionOptions& options = {});

  /// The left text.
  const LetterView& letters() const { return left_; }

  /// How many letters two suffixes share, up to the nearer sentinel and to `limit`.
  Length operator()(Position left, Position right, Length limit = ~Length{0}) const {
    return common_prefix(left, right,
                         right_.sentinel_distance(right, left_.sentinel_distance(left, limit)));
  }

  /// The same, for a `limit` that is known not to reach past a sentinel.
  Length common_prefix(Position left, Position right, Length limit) const {
    if (sampling_.done()) return sample_->common_prefix(left, right + right_offset_, limit);
    const Length equal =
        sapwood::common_prefix({&left_, left}, {&right_, right}, std::min(limit, short_));
    if (equal < short_) [[likely]]
      return equal;
    return equal + long_prefix(left + equal, right + equal, limit - equal);
  }

  /// Whether one suffix sorts before another, both in one text. Equal ones go by position. They
  /// share at least `known` letters.
  bool precedes(Position left, Position right, Length known = 0) const;

  /// The sample, or null until it is built. Its positions are those of the left text.
  const SuffixSample* sample() const { return sampling_.done() ? &*sample_ : nullptr; }
  /// Counts work that the sample would have saved, as letters of comparison.
  void charge(Length letters) const;

 private:
  Length long_prefix(Position left, Position right, Length limit) const;
  void build_sample() const;

  LetterView left_;
  LetterView right_;
  Alphabet alphabet_;
  bool one_text_;
  ExtensionOptions options_;
  // Comparing this many letters costs about what asking the sample does.
  Length short_;
  Length allowance_;

  mutable Once sampling_;
  // Two texts are sampled as one, in which right positions are greater by right_offset_.
  mutable Letters joined_;
  mutable Length right_offset_ = 0;
  mutable std::optional<SuffixSample> sample_;
  // On a cache line of its own: it is written while the members above are read.
  alignas(64) mutable std::atomic<Length> spent_ = 0;
};

}  // namespace sapwood
