// One right-to-left walk over a segment of the query, and the loop that advances a batch of them.

#include "matches/unique_walk.hpp"

#include <algorithm>
#include <array>

namespace sapwood::detail {
namespace {

// Decides the starts [first, first + left), from the last one down.
class Walk {
 public:
  Walk() = default;
  Walk(Position first, Length count, const PassShare* share)
      : first_(first), left_(count), share_(share) {}

  // Moves to the next start with room for a match, and returns what to search for there.
  std::optional<Pattern> next_probe(const Matcher& matcher, Length min_length,
                                    Length probe_length) {
    while (share_ == nullptr ? left_ > 0 : reach_share(matcher.query())) {
      Pattern probe = matcher.stretch(at(), std::max(min_length, probe_length));
      if (probe.length >= min_length)
        return Pattern{probe.letters, std::min(probe.length, probe_length)};
      step_back(min_length - probe.length);
    }
    return std::nullopt;
  }

  // Takes the result of the search at at(), and steps back over all starts that it decides. A match
  // that is too short rules out the starts less than min_length before its end. A repeated match
  // extends to the left along one of its copies, and the walk searches again where that copy
  // starts. A unique match is extended to its start and reported.
  void take(const Matcher& matcher, Locus locus, Length min_length,
            std::vector<RawMatch>& matches) {
    const bool may_go_on = locus.rows.count > 0;
    // A unique match is measured only by the walk that reaches its start: it may span many walks.
    if (may_go_on && !locus.unique) locus = matcher.deepen(matcher.stretch(at()), locus);
    if (locus.length < min_length && !(may_go_on && locus.unique)) {
      return step_back(min_length - locus.length);
    }
    const Length open = open_starts();
    const Length before = matcher.extend_left(at(), locus.position, open);
    if (!locus.unique) return step_back(std::max<Length>(before, 1));
    if (before < open) {
      const Length after = may_go_on ? matcher.extend_right(at(), locus.position) : locus.length;
      if (before + after >= min_length) {
        matches.push_back({at() - before, locus.position - before, before + after});
      }
    }
    step_back(std::min(before + 1, open));
  }

 private:
  Position at() const { return first_ + (left_ - 1); }

  // How many starts from at() downwards are still undecided and belong to this walk.
  Length open_starts() const {
    return share_ == nullptr ? left_ : share_->decided.gap_down_from(at(), left_);
  }

  void step_back(Length steps) {
    steps = std::min(left_, steps);
    left_ -= steps;
    if (share_ != nullptr) share_->decided.insert(first_ + left_, steps);
  }

  // Moves to the next start that is this pass's, if there is one. It reads the decided starts 64 at
  // a time, since later passes find most of them decided.
  bool reach_share(const LetterView& query) {
    const WordRange words = share_->words;
    while (left_ > 0) {
      const Position last = at();
      const Length here = std::min(left_, last.value % 64 + 1);
      std::uint64_t open = ~share_->decided.bits_down_from(last) & ~std::uint64_t{0} << (64 - here);
      for (; open != 0; open ^= std::bit_floor(open)) {
        const auto back = static_cast<unsigned>(std::countl_zero(open));
        if (!words.holds(query.window(last - back))) continue;
        left_ -= back;
        return true;
      }
      left_ -= here;
    }
    return false;
  }

  Position first_;
  Length left_ = 0;
  const PassShare* share_ = nullptr;
};

}  // namespace

void find_reference_unique(const Matcher& matcher, Stretch starts, Length min_length,
                           const MatchTuning& tuning, const PassShare* share,
                           std::vector<RawMatch>& matches) {
  matches.clear();
  Position begin = starts.begin;
  const Position end = starts.end;
  std::array<Walk, BatchSearch::batch_size> walks;
  std::array<Pattern, BatchSearch::batch_size> probes;
  std::array<Locus, BatchSearch::batch_size> loci;
  // Segments shorten towards the end, so that the last batches are still full.
  const auto next_segment = [&] {
    const Length fair = std::max((end - begin) / walks.size(), tuning.segment_length / 16 + 1);
    const Length count = std::min({fair, tuning.segment_length, end - begin});
    return Walk(std::exchange(begin, begin + count), count, share);
  };
  for (std::size_t active = walks.size(); active > 0;) {
    for (std::size_t i = 0; i < active;) {
      if (const auto probe = walks[i].next_probe(matcher, min_length, tuning.probe_length)) {
        probes[i++] = *probe;
      } else {
        walks[i] = begin < end ? next_segment() : walks[--active];
      }
    }
    matcher.probe(std::span(probes).first(active), loci);
    for (std::size_t i = 0; i < active; ++i) walks[i].take(matcher, loci[i], min_length, matches);
  }
  std::sort(matches.begin(), matches.end());
}

}  // namespace sapwood::detail
