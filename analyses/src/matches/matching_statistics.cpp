// Matching statistics from right to left, with one search for each place where the match changes.

#include "sapwood/analyses/matching_statistics.hpp"

#include <array>

#include "base/result_stream.hpp"
#include "matches/matcher.hpp"

namespace sapwood {
namespace {

using detail::Matcher;

// Positions [first, end) of the query, which are decided from the last one down.
struct Segment {
  Position first;
  Position end;
  // A bound on the match at end - 1, which is at most one letter longer than the match at `end`.
  Length limit = ~Length{0};
};

// Fills in the matching statistics from `first` on. A search gives the longest match at one
// position. Wherever that match extends to the left it meets Segment::limit, so it is the longest
// there too and no search is needed. The positions are cut into segments that advance side by side,
// so that their searches make a batch whose cache misses overlap.
void measure_matches(const Matcher& matcher, Position first, std::span<Length> lengths) {
  const Length share = divide_up(lengths.size(), BatchSearch::batch_size);
  std::vector<Segment> segments;
  for (Length done = 0; done < lengths.size(); done += share) {
    segments.push_back({first + done, first + std::min<Length>(done + share, lengths.size())});
  }
  std::array<Pattern, BatchSearch::batch_size> stretches;
  std::array<Locus, BatchSearch::batch_size> loci;
  const auto is_done = [&](Segment& segment) {
    for (; segment.first < segment.end && matcher.query().is_sentinel(segment.end - 1);) {
      segment.end = segment.end - 1;
      lengths[segment.end - first] = 0;
      segment.limit = 1;
    }
    return segment.first == segment.end;
  };
  while (true) {
    std::size_t count = 0;
    for (Segment segment : segments) {
      if (is_done(segment)) continue;
      stretches[count] = matcher.stretch(segment.end - 1, segment.limit);
      segments[count++] = segment;
    }
    segments.resize(count);
    if (count == 0) return;
    matcher.find(std::span(stretches).first(count), loci);
    for (std::size_t i = 0; i < count; ++i) {
      Segment& segment = segments[i];
      const Position at = segment.end - 1;
      const Length length = loci[i].length;
      const Length before =
          length == 0 ? 0 : matcher.extend_left(at, loci[i].position, at - segment.first);
      for (Length step = 0; step <= before; ++step) lengths[at - step - first] = length + step;
      segment.end = at - before;
      segment.limit = length + before + 1;
    }
  }
}

// Calls visit(first, lengths) for blocks of the query's positions, in order. Sentinels get 0.
template <class Visit>
void for_each_block(const Matcher& matcher, const Text& query, const detail::MatchTuning& tuning,
                    const Visit& visit) {
  Matcher::expect_forward(query, "query");
  const Length size = query.letters.size;
  const Length block = tuning.segment_length * BatchSearch::batch_size;
  parallel_in_order<std::vector<Length>>(
      divide_up(size, block),
      [&](std::size_t task, std::vector<Length>& lengths) {
        lengths.resize(std::min(block, size - task * block));
        measure_matches(matcher, Position(task * block), lengths);
      },
      [&](std::size_t task, const std::vector<Length>& lengths) {
        visit(Position(task * block), std::span(lengths));
      });
}

}  // namespace

void find_matching_statistics(const Index& reference, const Text& query,
                              const MatchStatisticOptions& options,
                              const Sink<MatchStatistic>& sink) {
  const Matcher matcher(reference, query, query.letters.size / 2, options.tuning);
  constexpr std::size_t results_at_once = 4096;
  ResultStream<MatchStatistic> stream;
  stream.restart(results_at_once, &sink);
  RecordNumber number;
  for_each_block(matcher, query, options.tuning, [&](Position first, auto lengths) {
    const Position end = first + lengths.size();
    for (; number.value < query.records.size(); ++number) {
      const Record& record = query.record(number);
      const Position record_end = record.start + record.length;
      for (Position at = std::max(first, record.start); at < std::min(end, record_end); ++at) {
        const Length length = lengths[at - first];
        if (length >= options.min_length) stream.push({{number, at - record.start}, length});
      }
      if (record_end > end) break;
    }
  });
  stream.flush(sink);
}

std::optional<Match> find_longest_common_substring(const Index& reference, const Text& query,
                                                   const MatchStatisticOptions& options) {
  const Matcher matcher(reference, query, query.letters.size / 2, options.tuning);
  Position start;
  Length longest = 0;
  for_each_block(matcher, query, options.tuning, [&](Position first, auto lengths) {
    const auto best = std::max_element(lengths.begin(), lengths.end());
    if (*best <= longest) return;
    longest = *best;
    start = first + static_cast<Length>(best - lengths.begin());
  });
  if (longest == 0 || longest < options.min_length) return std::nullopt;
  const Pattern letters = matcher.stretch(start, longest);
  Locus locus;
  matcher.find({&letters, 1}, {&locus, 1});
  Place place{RecordNumber(~Length{0})};
  matcher.rows().for_each_position(locus.rows, [&](Position at) {
    place = std::min(place, reference.text().place_of(at, longest));
  });
  expect_intact(locus.rows.count > 0, "a suffix of the text is not in the tree");
  Match match{query.place_of(start, longest), place, longest};
  std::swap(match.query.strand, match.reference.strand);
  return match;
}

}  // namespace sapwood
