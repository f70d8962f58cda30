// Looks up a batch of patterns in the tree, and then reads each one's rows to list or count its
// hits.

#include "sapwood/analyses/exact_search.hpp"

#include <unordered_set>

#include "sapwood/base/parallel.hpp"
#include "tree/batch_search.hpp"

namespace sapwood {
namespace {

constexpr Length patterns_per_task = 512;
constexpr Length hits_per_task = 4096;
// Fewer rows than these come from the disk in a page or two.
constexpr Length least_rows_to_read_ahead = 4096;

// Calls visit(slot, pattern) for each strand of records [begin, end) that can occur at all.
// Returns how many have a wildcard.
template <class Visit>
Length for_each_pattern(const Text& patterns, const LetterView& letters, Length begin, Length end,
                        const Visit& visit) {
  const std::size_t strands = patterns.strand_count();
  Length wild = 0;
  for (RecordNumber number(begin); number.value < end; ++number) {
    const Record& record = patterns.record(number);
    const bool has_wildcard = letters.sentinel_distance(record.start) < record.length;
    if (has_wildcard) ++wild;
    if (has_wildcard || record.length == 0) continue;
    for (std::size_t strand = 0; strand < strands; ++strand) {
      const Position start = patterns.start_of(number, static_cast<Strand>(strand));
      visit(number.value * strands + strand, Pattern{{&letters, start}, record.length});
    }
  }
  return wild;
}

}  // namespace

ExactSearch::ExactSearch(const Index& index, const SearchOptions& options)
    : index_(index),
      options_(options),
      search_(std::make_unique<BatchSearch>(index.tree(), options.expected_patterns)) {
  if (options.expected_patterns > index.text().records.size() / 64) index.text().load_records();
}

ExactSearch::~ExactSearch() = default;

// Returns the first pattern of each task that is to report them, and then their number.
std::vector<RecordNumber> ExactSearch::look_up(const Text& patterns) {
  expect_same_alphabet(index_, patterns);
  const LetterView letters = patterns.letters.view();
  strands_ = patterns.strand_count();
  found_.resize(std::max(found_.size(), patterns.records.size() * strands_));
  std::vector<std::vector<RecordNumber>> shares(
      divide_up(patterns.records.size(), patterns_per_task));
  parallel_blocks(patterns.records.size(), patterns_per_task, [&](Length begin, Length end) {
    std::vector<Pattern> batch;
    std::vector<std::size_t> slots;
    wild_patterns_ +=
        for_each_pattern(patterns, letters, begin, end, [&](std::size_t slot, Pattern pattern) {
          batch.push_back(pattern);
          slots.push_back(slot);
        });
    std::vector<Locus> loci(batch.size());
    search_->find(batch, loci);
    std::fill(found_.data() + begin * strands_, found_.data() + end * strands_, Occurrences());
    for (std::size_t i = 0; i < loci.size(); ++i)
      found_[slots[i]] = {loci[i].rows, loci[i].position};
    shares[begin / patterns_per_task] = share_out(RecordNumber(begin), RecordNumber(end));
  });
  std::vector<RecordNumber> starts;
  for (const auto& share : shares) starts.insert(starts.end(), share.begin(), share.end());
  starts.emplace_back(patterns.records.size());
  return starts;
}

// Shares out patterns by their number of hits, so that memory holds few hits beyond one pattern's.
std::vector<RecordNumber> ExactSearch::share_out(RecordNumber begin, RecordNumber end) const {
  std::vector<RecordNumber> starts;
  Length load = hits_per_task;
  for (RecordNumber pattern = begin; pattern < end; ++pattern) {
    if (load >= hits_per_task) {
      starts.push_back(pattern);
      load = 0;
    }
    for (const Occurrences& found : found_for(pattern)) {
      load += std::clamp<Length>(found.rows.count, 1, std::max<Length>(options_.max_hits, 1));
    }
  }
  return starts;
}

std::span<const ExactSearch::Occurrences> ExactSearch::found_for(RecordNumber pattern) const {
  return std::span(found_).subspan(pattern.value * strands_, strands_);
}

// Calls visit(place) for up to max_hits occurrences, and returns whether there are more. Rows of
// the reverse strand are passed over: the pattern's other strand finds the same places.
template <class Visit>
bool ExactSearch::visit_places(const Text& patterns, RecordNumber pattern,
                               const Visit& visit) const {
  const RowTable& table = index_.tree().rows;
  const Length length = patterns.record(pattern).length;
  Length seen = 0;
  Strand strand = Strand::forward;
  const auto take = [&](Position position) {
    const Place place = index_.text().place_of(position, length);
    if (place.strand == Strand::forward && ++seen <= options_.max_hits) {
      visit(Place{place.record, place.start, strand});
    }
  };
  for (const Occurrences& found : found_for(pattern)) {
    if (found.rows.count > 0) take(found.first);
    for (Length done = 1; done < found.rows.count && seen <= options_.max_hits;) {
      // Steps grow, so that a limit on hits is also one on the rows that are read.
      const RowRange step{found.rows.first + done,
                          std::min(found.rows.count - done, 4 * done + 60)};
      if (step.count >= least_rows_to_read_ahead) table.will_read(step);
      table.for_each_position(step, take);
      done += step.count;
    }
    strand = Strand::reverse;
  }
  return seen > options_.max_hits;
}

template <class Result, class Report>
void ExactSearch::report_in_order(const Text& patterns, const Sink<Result>& sink,
                                  const Report& report) {
  const std::vector<RecordNumber> starts = look_up(patterns);
  struct Share {
    std::vector<Result> results;
    Length cut_patterns = 0;
  };
  parallel_in_order<Share>(
      starts.size() - 1,
      [&](std::size_t task, Share& share) {
        share.results.clear();
        for (RecordNumber pattern = starts[task]; pattern < starts[task + 1]; ++pattern) {
          if (report(pattern, share.results)) ++share.cut_patterns;
        }
      },
      [&](std::size_t, Share& share) {
        cut_patterns_ += std::exchange(share.cut_patterns, 0);
        sink(share.results);
      });
}

void ExactSearch::list(const Text& patterns, const Sink<Hit>& sink) {
  report_in_order(patterns, sink, [&](RecordNumber pattern, std::vector<Hit>& hits) {
    const auto first = static_cast<std::ptrdiff_t>(hits.size());
    const bool cut = visit_places(patterns, pattern, [&](const Place& place) {
      hits.push_back({pattern, place});
    });
    std::sort(hits.begin() + first, hits.end());
    return cut;
  });
}

// If the index holds one document on one strand, the number of rows is the answer. Otherwise each
// occurrence is visited, for its strand and its document.
void ExactSearch::count(const Text& patterns, const Sink<PatternCount>& sink) {
  const Text& text = index_.text();
  const bool rows_tell_all = text.documents.size() == 1 && text.strands == Strands::forward;
  report_in_order(patterns, sink, [&](RecordNumber pattern, std::vector<PatternCount>& counts) {
    Length occurrences = 0;
    if (rows_tell_all) {
      for (const Occurrences& found : found_for(pattern)) occurrences += found.rows.count;
      counts.push_back(
          {pattern, std::min(occurrences, options_.max_hits), std::min<Length>(occurrences, 1)});
      return occurrences > options_.max_hits;
    }
    std::unordered_set<std::uint32_t> documents;
    const bool cut = visit_places(patterns, pattern, [&](const Place& place) {
      ++occurrences;
      documents.insert(text.record(place.record).document);
    });
    counts.push_back({pattern, occurrences, documents.size()});
    return cut;
  });
}

void PageStatistics::measure(const Index& index, const Text& patterns) {
  const LetterView letters = patterns.letters.view();
  for_each_pattern(patterns, letters, 0, patterns.records.size(),
                   [&](std::size_t, Pattern pattern) {
                     const PageTrace trace;
                     find(index.tree(), pattern);
                     ++searches;
                     total += trace.pages();
                     most = std::max<Length>(most, trace.pages());
                   });
}

}  // namespace sapwood
