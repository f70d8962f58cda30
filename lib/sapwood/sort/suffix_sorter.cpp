#include "sapwood/sort/suffix_sorter.hpp"

#include <stdexcept>

namespace sapwood {

SuffixSorter::SuffixSorter(const Letters& letters, const SortOptions& options)
    : options_(options),
      extension_(letters, letters, options.extension),
      buckets_(letters.view(), options.range_rows / 2) {
  if (options.pass_rows == 0) {
    options_.pass_rows = std::max(buckets_.start(buckets_.count()) / SortOptions::usual_passes,
                                  12 * options.range_rows * thread_count());
  }
  if (options.range_rows == 0 || options.range_rows >> (GroupSorter::most_index_bits - 3) != 0) {
    throw std::invalid_argument("range_rows must be at least 1 and below 2^23");
  }
}

std::size_t SuffixSorter::end_of_range(std::size_t first_bucket) const {
  const Length enough = buckets_.start(first_bucket) + options_.range_rows;
  std::size_t end = first_bucket + 1;
  while (end < buckets_.count() && buckets_.start(end) < enough) ++end;
  return end;
}

bool SuffixSorter::list_next_pass() {
  const std::size_t first = next_bucket_;
  if (first == buckets_.count()) return false;
  const auto offset_of = [&](std::size_t bucket) {
    return buckets_.start(bucket) - buckets_.start(first);
  };
  do {
    next_bucket_ = end_of_range(next_bucket_);
  } while (next_bucket_ < buckets_.count() &&
           offset_of(end_of_range(next_bucket_)) <= options_.pass_rows);
  buckets_.list(first, next_bucket_, suffixes_);

  groups_.clear();
  range_ends_.clear();
  for (std::size_t bucket = first; bucket < next_bucket_;) {
    std::size_t group = groups_.size();
    for (const std::size_t end = end_of_range(bucket); bucket < end; ++bucket) {
      add_bucket(suffixes_.span().first(offset_of(bucket + 1)).subspan(offset_of(bucket)));
    }
    // A split bucket makes several ranges of what was planned as one.
    for (Length rows = 0; group < groups_.size();) {
      rows += groups_[group++].suffixes.size();
      if (rows < options_.range_rows && group < groups_.size()) continue;
      range_ends_.push_back(group);
      rows = 0;
    }
  }
  return true;
}

void SuffixSorter::add_bucket(std::span<ListedSuffix> bucket) {
  if (bucket.empty()) return;
  const unsigned prefix_length = buckets_.prefix_length();
  const SuffixGroup whole{bucket, previous_};
  // The next bucket forks from this one within the prefix, so any suffix that has as much of the
  // prefix as this bucket's last one can stand in for it.
  ListedSuffix longest = bucket.front();
  for (std::size_t i = 1; i < bucket.size() && longest.length() < prefix_length; ++i) {
    if (bucket[i].length() > longest.length()) longest = bucket[i];
  }
  previous_ = longest.position();
  split_bucket(extension_, prefix_length, whole, 8 * options_.range_rows, groups_);
}

void SuffixSorter::sort_range(std::size_t range, GroupSorter& sorter, Buffer<Row>& rows) const {
  rows.resize(0);
  for (std::size_t i = range == 0 ? 0 : range_ends_[range - 1]; i < range_ends_[range]; ++i) {
    const SuffixGroup& group = groups_[i];
    const std::span<Row> sorted(rows.extend(group.suffixes.size()), group.suffixes.size());
    sorter.sort(extension_, group.suffixes, buckets_.prefix_length(), sorted);
    const Position first = sorted.front().position();
    sorted.front().fork =
        fork_at(extension_.letters(), group.previous, first, extension_(group.previous, first));
  }
}

}  // namespace sapwood
