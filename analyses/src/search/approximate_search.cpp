// Shares out the patterns of a search with mismatches, and filters and counts their hits.

#include "sapwood/analyses/approximate_search.hpp"

#include <stdexcept>

#include "base/result_stream.hpp"
#include "search/origin_search.hpp"
#include "search/pigeonhole_search.hpp"

namespace sapwood {
namespace {

constexpr double nanoseconds_per_task = 1e6;
constexpr std::size_t most_waiting_hits = std::size_t{1} << 19;

ApproximateOptions bounded(ApproximateOptions options) {
  options.mismatches = std::min(options.mismatches, Length{1} << position_bits);
  return options;
}

// Merges into `hits` those of `of_all` that belong to `pattern`. Both lists are sorted.
void merge_own(RecordNumber pattern, std::span<const Hit> of_all, std::vector<Hit>& hits) {
  const auto first = std::ranges::lower_bound(of_all, pattern, {}, &Hit::pattern);
  const auto end = std::ranges::upper_bound(of_all, pattern, {}, &Hit::pattern);
  const auto added = hits.insert(hits.end(), first, end);
  std::inplace_merge(hits.begin(), added, hits.end());
}

}  // namespace

struct ApproximateSearch::Parts {
  detail::SeedPlanner planner;
  detail::WindowScan windows;
  std::optional<BatchSearch> search;
};

ApproximateSearch::ApproximateSearch(const Index& index, const ApproximateOptions& options)
    : index_(index),
      options_(bounded(options)),
      parts_(new Parts{{index.text(), options_.mismatches, options.costs},
                       {index.text(), options_.mismatches}}) {
  if (options.degenerate && index.text().alphabet() != Alphabet::dna) {
    throw std::invalid_argument("only DNA has degenerate codes");
  }
  if (options.expected_patterns > index.text().records.size() / 64) index.text().load_records();
}

ApproximateSearch::ApproximateSearch(ApproximateSearch&& other) noexcept = default;
ApproximateSearch::~ApproximateSearch() = default;

// Estimates the work from a sample of the patterns, and loads as much of the index as that work
// repays. Returns how many patterns make a task.
Length ApproximateSearch::prepare(const Text& patterns) {
  constexpr Length samples = 16;
  const LetterView letters = patterns.letters.view();
  const Length count = patterns.records.size();
  double look_ups = 0;
  double cost = 1;
  for (Length i = 0; i < samples; ++i) {
    const detail::SeedPlan plan =
        parts_->planner.plan({patterns, letters, RecordNumber(i * count / samples), Strand::forward,
                              options_.degenerate});
    look_ups += plan.look_ups * patterns.strand_count() / samples;
    cost += plan.cost * patterns.strand_count() / samples;
  }
  const auto expected = static_cast<double>(std::max(options_.expected_patterns, count));
  // Candidates are all over the text, and reading it page by page would cost more than they do.
  const auto text_pages = static_cast<double>(index_.text().letters.words.size()) / 512;
  if (expected * cost / options_.costs.candidate > text_pages) index_.text().letters.view();
  if (!parts_->search) {
    parts_->search.emplace(index_.tree(), static_cast<Length>(std::min(expected * look_ups, 1e18)));
  }
  return static_cast<Length>(std::clamp(nanoseconds_per_task / cost, 1.0, 1024.0));
}

bool ApproximateSearch::is_too_wild(const Text& patterns, const LetterView& letters,
                                    RecordNumber pattern) const {
  const detail::LoosePattern loose(patterns, letters, pattern, Strand::forward,
                                   options_.degenerate);
  return static_cast<Length>(std::ranges::count(loose.open_letters(0, loose.length()), 0U,
                                                &detail::OpenLetter::bases)) > options_.mismatches;
}

bool ApproximateSearch::is_near(const Place& place) const {
  const auto has_anchor = [&](Length first, Length last) {
    const auto anchor = std::ranges::lower_bound(*anchors_, Place{place.record, first});
    return anchor != anchors_->end() && anchor->record == place.record && anchor->start <= last;
  };
  const Length length = index_.text().record(place.record).length;
  const Length reach = std::min(distance_, length);
  if (has_anchor(place.start - std::min(place.start, reach), place.start + reach)) return true;
  return options_.circular &&
         (has_anchor(place.start + length - reach, length) ||
          (place.start + reach >= length && has_anchor(0, place.start + reach - length)));
}

// Keeps the hits near an anchor, if there are anchors, and then the max_hits best. Returns whether
// max_hits has cut any.
bool ApproximateSearch::select(std::vector<Hit>& hits) const {
  if (anchors_) std::erase_if(hits, [&](const Hit& hit) { return !is_near(hit.place); });
  if (hits.size() <= options_.max_hits) return false;
  std::ranges::stable_sort(hits, {}, &Hit::mismatches);
  hits.resize(options_.max_hits);
  std::sort(hits.begin(), hits.end());
  return true;
}

template <class Result, class Push>
void ApproximateSearch::search(const Text& patterns, const Sink<Result>& sink, const Push& push) {
  expect_same_alphabet(index_, patterns);
  const Length count = patterns.records.size();
  if (count == 0) return;
  const Length per_task = prepare(patterns);
  const std::vector<Hit> over_origins =
      options_.circular ? detail::hits_over_origins(index_.text(), patterns, options_)
                        : std::vector<Hit>();
  const detail::PigeonholeContext context{
      index_.text(),           index_.tree().rows,  *parts_->search,
      parts_->planner,         parts_->windows,     patterns,
      patterns.letters.view(), options_.mismatches, options_.degenerate};
  struct Tally {
    Length cut = 0;
    Length wild = 0;
  };
  // Each task overwrites its own tally, since stream_in_order() may run a task twice.
  std::vector<Tally> tallies(divide_up(count, per_task));
  stream_in_order<detail::PigeonholeSearch>(
      tallies.size(), most_waiting_hits, sink,
      [&](std::size_t task, detail::PigeonholeSearch& seeds, ResultStream<Result>& stream) {
        Tally tally;
        seeds.run(context, RecordNumber(task * per_task),
                  RecordNumber(std::min(count, (task + 1) * per_task)),
                  [&](RecordNumber pattern, std::vector<Hit>& hits) {
                    merge_own(pattern, over_origins, hits);
                    if (hits.empty() && is_too_wild(patterns, context.pattern_letters, pattern)) {
                      ++tally.wild;
                    }
                    if (push(pattern, hits, stream)) ++tally.cut;
                  });
        tallies[task] = tally;
      });
  for (const Tally& tally : tallies) {
    cut_patterns_ += tally.cut;
    wild_patterns_ += tally.wild;
  }
}

void ApproximateSearch::keep_near(const Text& anchors, Length distance) {
  std::vector<Place> starts;
  search<Hit>(
      anchors,
      [&](std::span<const Hit> hits) {
        for (const Hit& hit : hits) starts.push_back({hit.place.record, hit.place.start});
      },
      [](RecordNumber, const std::vector<Hit>& hits, ResultStream<Hit>& stream) {
        for (const Hit& hit : hits) stream.push(hit);
        return false;
      });
  std::sort(starts.begin(), starts.end());
  anchors_ = std::move(starts);
  distance_ = distance;
  // The batch search was sized for the anchors' look-ups, so the patterns get a new one.
  parts_->search.reset();
}

void ApproximateSearch::list(const Text& patterns, const Sink<Hit>& sink) {
  search(patterns, sink, [&](RecordNumber, std::vector<Hit>& hits, ResultStream<Hit>& stream) {
    const bool cut = select(hits);
    for (const Hit& hit : hits) stream.push(hit);
    return cut;
  });
}

void ApproximateSearch::count(const Text& patterns, const Sink<PatternCount>& sink) {
  search(patterns, sink,
         [&](RecordNumber pattern, std::vector<Hit>& hits, ResultStream<PatternCount>& stream) {
           const bool cut = select(hits);
           // The records of a document are neighbours.
           Length documents = 0;
           std::optional<std::uint32_t> last;
           for (const Hit& hit : hits) {
             const std::uint32_t document = index_.text().record(hit.place.record).document;
             if (std::exchange(last, document) != document) ++documents;
           }
           stream.push({pattern, hits.size(), documents});
           return cut;
         });
}

}  // namespace sapwood
