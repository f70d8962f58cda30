// Cutting the buckets into tasks and passes, and joining their rows into ranges.

#include "sort/bucket_sorter.hpp"

namespace sapwood {
namespace {

// Whether most letters are near a sentinel, by a few probes.
bool has_short_segments(const LetterView& letters) {
  constexpr Length probes = 64;
  constexpr Length near = 1000;
  Length hits = 0;
  for (Length i = 0; i < probes; ++i) {
    const Length distance =
        letters.sentinel_distance(Position((scramble(i) >> 16) % letters.size()), near);
    hits += distance > 0 && distance < near ? 1U : 0U;
  }
  return 2 * hits > probes;
}

}  // namespace

BucketSorter::BucketSorter(const Letters& letters, SuffixSet suffixes, const SortOptions& options,
                           std::uint64_t kept_bytes)
    : range_rows_(options.range_rows),
      least_repeat_(options.only_repeats_of),
      plan_(suffixes.most(letters.view()), has_short_segments(letters.view()), options, kept_bytes),
      claim_(plan_.bytes),
      lce_(letters, letters, plan_.extension),
      buckets_(lce_, suffixes, options.range_rows, plan_.most_bucket_rows) {}

void BucketSorter::run(RowRange wanted, const RowSink& sink, Stage& stage) {
  if (wanted.count == 0) return;
  wanted_ = wanted;
  cut_into_tasks();
  first_held_ = first_row_of(0);
  previous_ = {empty_suffix};
  std::vector<CacheAligned<GroupSorter>> sorters(std::min(plan_.slots, cuts_.size() - 1));
  for (std::size_t first = 0, end = 0; first + 1 < cuts_.size(); first = end) {
    end = list_pass(first);
    const auto sort = [&](std::size_t task, std::size_t slot) {
      const std::span<const Row> rows = sort_task(first + task, cuts_[first], sorters[slot].value);
      least_repeat_ > 0 ? sink.produce(rows, slot) : hand_over(first + task, sink, slot);
    };
    const auto consume = [&](std::size_t task, std::size_t slot) {
      sink.consume(slot);
      stage.advance(std::min(first_row_of(first + task + 1), wanted.end().value) -
                    std::clamp(first_row_of(first + task), wanted.first.value, wanted.end().value));
    };
    detail::run_in_order(end - first, sorters.size(), sort, consume);
  }
}

// The row before the wanted ones is sorted too, since the first of them forks from it.
void BucketSorter::cut_into_tasks() {
  const Length end = wanted_.end().value;
  std::size_t bucket = 0;
  while (buckets_.start(bucket + 1) < wanted_.first.value) ++bucket;
  cuts_ = {bucket};
  while (buckets_.start(bucket) < end) {
    const Length enough =
        std::min(end, std::max(buckets_.start(bucket), wanted_.first.value) + range_rows_);
    while (buckets_.start(bucket) < enough) ++bucket;
    cuts_.push_back(bucket);
  }
}

// Returns the task at which the pass ends.
std::size_t BucketSorter::list_pass(std::size_t first_task) {
  const Length begin = first_row_of(first_task);
  std::size_t end = first_task + 1;
  while (end + 1 < cuts_.size() && first_row_of(end + 1) - begin <= plan_.pass_rows) ++end;

  const Length done = begin - std::min(begin, wanted_.first.value);
  const Length unfinished = least_repeat_ > 0 ? 0 : done % range_rows_;
  const std::span<const Row> kept = held(begin - unfinished, begin);
  if (kept.data() != held_.data()) std::copy(kept.begin(), kept.end(), held_.data());
  first_held_ = begin - unfinished;
  held_.resize(first_row_of(end) - first_held_);
  first_held_range_ = done / range_rows_;
  sorted_rows_ = std::vector<std::atomic<Length>>(held_.size() / range_rows_ + 1);
  sorted_rows_.front() = unfinished;

  buckets_.list(cuts_[first_task], cuts_[end], held_.data() + unfinished);
  note_previous_suffixes(cuts_[first_task], cuts_[end]);
  return end;
}

void BucketSorter::note_previous_suffixes(std::size_t first_bucket, std::size_t end_bucket) {
  previous_ = {previous_.back()};
  for (std::size_t bucket = first_bucket; bucket < end_bucket; ++bucket) {
    if (const auto splitter = buckets_.splitter_before(bucket)) previous_.back() = *splitter;
    // A bucket of another prefix forks from this one within the prefix, so any suffix that has as
    // much of the prefix as this bucket's last one can stand in for it.
    Position last = previous_.back();
    Length longest = 0;
    for (const Row place : held(buckets_.start(bucket), buckets_.start(bucket + 1))) {
      const ListedSuffix suffix = ListedSuffix::kept_in(place);
      if (suffix.length() <= longest) continue;
      last = suffix.position();
      longest = suffix.length();
      if (longest >= buckets_.prefix_length()) break;
    }
    previous_.push_back(last);
  }
}

// Returns the task's rows, or those that are kept of them.
std::span<const Row> BucketSorter::sort_task(std::size_t task, std::size_t first_bucket,
                                             GroupSorter& sorter) {
  const std::span<Row> all = held(first_row_of(task), first_row_of(task + 1));
  std::size_t filled = 0;
  sorter.keep_only_repeats_of(least_repeat_);
  for (std::size_t bucket = cuts_[task]; bucket < cuts_[task + 1]; ++bucket) {
    std::span<Row> rows = held(buckets_.start(bucket), buckets_.start(bucket + 1));
    if (rows.empty()) continue;
    rows = rows.first(sorter.sort(lce_, rows, buckets_.prefix_length()));
    const Position previous = previous_[bucket - first_bucket];
    const Position first = rows.front().position();
    rows.front().fork = fork_at(lce_.letters(), previous, first, lce_(previous, first));
    if (rows.data() != &all[filled]) std::copy(rows.begin(), rows.end(), &all[filled]);
    filled += rows.size();
  }
  return all.first(filled);
}

// A later range is never finished by an earlier task, so the ranges are consumed in order.
void BucketSorter::hand_over(std::size_t task, const RowSink& sink, std::size_t slot) {
  const Length origin = wanted_.first.value;
  const Length end = std::min(first_row_of(task + 1), wanted_.end().value);
  for (Length row = std::max(first_row_of(task), origin); row < end;) {
    const Length range = (row - origin) / range_rows_;
    const Length range_begin = origin + range * range_rows_;
    const Length range_end = std::min(range_begin + range_rows_, wanted_.end().value);
    const Length own = std::min(range_end, end) - row;
    if ((sorted_rows_[range - first_held_range_] += own) == range_end - range_begin) {
      sink.produce(held(range_begin, range_end), slot);
    }
    row += own;
  }
}

}  // namespace sapwood
