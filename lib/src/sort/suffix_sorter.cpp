// Cutting the buckets into ranges and passes, and finding the LCPs across the buckets' borders.

#include "sort/suffix_sorter.hpp"

namespace sapwood {

SuffixSorter::SuffixSorter(const Letters& letters, const SortOptions& options,
                           std::uint64_t kept_bytes)
    : least_repeat_(options.only_repeats_of),
      plan_(letters.size, options, kept_bytes),
      claim_(plan_.bytes),
      lce_(letters, letters, plan_.extension),
      buckets_(lce_, options.range_rows, plan_.most_bucket_rows) {
  cut_into_ranges(options);
  // A shard's first row forks from the last one of the shard before.
  std::size_t before = cuts_.front();
  while (before > 0 && buckets_.start(before) == first_row_of(0)) --before;
  if (before < cuts_.front()) list(before, before + 1);
}

void SuffixSorter::cut_into_ranges(const SortOptions& options) {
  const Length rows = buckets_.start(buckets_.count());
  std::size_t bucket = 0;
  while (buckets_.start(bucket) < options.shard.end(rows)) {
    if (buckets_.start(bucket) >= options.shard.begin(rows)) cuts_.push_back(bucket);
    const Length enough = std::min(rows, buckets_.start(bucket) + options.range_rows);
    while (buckets_.start(bucket) < enough) ++bucket;
  }
  cuts_.push_back(bucket);
}

// Returns the range at which the pass ends.
std::size_t SuffixSorter::list_pass(std::size_t first_range) {
  std::size_t end = first_range + 1;
  while (end + 1 < cuts_.size() &&
         first_row_of(end + 1) - first_row_of(first_range) <= plan_.pass_rows) {
    ++end;
  }
  list(cuts_[first_range], cuts_[end]);
  return end;
}

void SuffixSorter::list(std::size_t first_bucket, std::size_t end_bucket) {
  buckets_.list(first_bucket, end_bucket, suffixes_);
  previous_ = {previous_.back()};
  for (std::size_t bucket = first_bucket; bucket < end_bucket; ++bucket) {
    if (const auto splitter = buckets_.splitter_before(bucket)) previous_.back() = *splitter;
    // A bucket of another prefix forks from this one within the prefix, so any suffix that has as
    // much of the prefix as this bucket's last one can stand in for it.
    Position last = previous_.back();
    Length longest = 0;
    for (const ListedSuffix& suffix : listed(first_bucket, bucket)) {
      if (suffix.length() <= longest) continue;
      last = suffix.position();
      longest = suffix.length();
      if (longest >= buckets_.prefix_length()) break;
    }
    previous_.push_back(last);
  }
}

std::span<const ListedSuffix> SuffixSorter::listed(std::size_t first_bucket,
                                                   std::size_t bucket) const {
  return suffixes_.span().subspan(buckets_.start(bucket) - buckets_.start(first_bucket),
                                  buckets_.start(bucket + 1) - buckets_.start(bucket));
}

void SuffixSorter::sort_range(std::size_t first_range, std::size_t range, GroupSorter& sorter,
                              Buffer<Row>& rows) const {
  rows.resize(0);
  sorter.keep_only_repeats_of(least_repeat_);
  for (std::size_t bucket = cuts_[range]; bucket < cuts_[range + 1]; ++bucket) {
    const std::span<const ListedSuffix> suffixes = listed(cuts_[first_range], bucket);
    if (suffixes.empty()) continue;
    const std::span<Row> sorted(rows.extend(suffixes.size()), suffixes.size());
    const std::size_t kept = sorter.sort(lce_, suffixes, buckets_.prefix_length(), sorted);
    rows.resize(rows.size() - sorted.size() + kept);
    const Position previous = previous_[bucket - cuts_[first_range]];
    const Position first = sorted.front().position();
    sorted.front().fork = fork_at(lce_.letters(), previous, first, lce_(previous, first));
  }
}

}  // namespace sapwood
