#include "sapwood/analyses/detail/unique_walk.hpp"

#include <algorithm>
#include <array>

namespace sapwood::detail {
namespace {

// Decides the starts [first, first + left), from the last one down.
class Walk {
 public:
  Walk() = default;
  Walk(Position first, Length count) : first_(first), left_(count) {}

  bool done() const { return left_ == 0; }
  Position at() const { return first_ + (left_ - 1); }
  void step_back(Length steps) { left_ -= std::min(left_, steps); }

  // Moves to the next start with room for a match, and returns what to search for there.
  std::optional<Pattern> next_probe(const Matcher& matcher, Length min_length,
                                    Length probe_length) {
    while (!done()) {
      Pattern probe = matcher.stretch(at(), std::max(min_length, probe_length));
      if (probe.length >= min_length)
        return Pattern{probe.letters, std::min(probe.length, probe_length)};
      step_back(min_length - probe.length);
    }
    return std::nullopt;
  }

  void take(const Matcher& matcher, Locus locus, Length min_length,
            std::vector<RawMatch>& matches) {
    const bool may_go_on = locus.rows.count > 0;
    // A unique match is measured only by the walk that reaches its start: it may span many walks.
    if (may_go_on && !locus.unique) locus = matcher.deepen(matcher.stretch(at()), locus);
    if (locus.length < min_length && !(may_go_on && locus.unique)) {
      return step_back(min_length - locus.length);
    }
    const Length before = matcher.extend_left(at(), locus.position, left_);
    if (!locus.unique) return step_back(std::max<Length>(before, 1));
    if (before < left_) {
      const Length after = may_go_on ? matcher.extend_right(at(), locus.position) : locus.length;
      if (before + after >= min_length) {
        matches.push_back({at() - before, locus.position - before, before + after});
      }
    }
    step_back(before + 1);
  }

 private:
  Position first_;
  Length left_ = 0;
};

}  // namespace

void find_reference_unique(const Matcher& matcher, Position begin, Position end, Length min_length,
                           const MatchTuning& tuning, std::vector<RawMatch>& matches) {
  const auto first_new = static_cast<std::ptrdiff_t>(matches.size());
  std::array<Walk, BatchSearch::batch_size> walks;
  std::array<Pattern, BatchSearch::batch_size> probes;
  std::array<Locus, BatchSearch::batch_size> loci;
  // Segments shorten towards the end, so that the last batches are still full.
  const auto next_segment = [&] {
    const Length share = std::max((end - begin) / walks.size(), tuning.segment_length / 16 + 1);
    const Length count = std::min({share, tuning.segment_length, end - begin});
    return Walk(std::exchange(begin, begin + count), count);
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
  std::sort(matches.begin() + first_new, matches.end());
}

}  // namespace sapwood::detail
