// The columns of a search's results, and the tasks that format them.

#include "write/search_lines.hpp"

#include "write/record_names.hpp"

namespace sapwood::io {
namespace {

// It does not depend on the threads, since the sizes of writes show in the frames of a shard.
constexpr std::size_t most_waiting_lines = std::size_t{1} << 16;

}  // namespace

void SearchLines::format(const PatternBatch& patterns, const Hit& hit, LineBlock& block,
                         LastName& last) const {
  const auto& [pattern, place, mismatches] = hit;
  if (std::exchange(last.record, place.record) != place.record) {
    last.record_name = as_field(text_.name(place.record));
    if (!last.like_header && is_like_bed_header(last.record_name)) last.like_header = place.record;
  }
  block.row(last.record_name, place.start, place.start + patterns.text.record(pattern).length,
            as_field(patterns.name(pattern)), mismatches, sign_of(place.strand));
}

void SearchLines::format(const PatternBatch& patterns, const PatternCount& count, LineBlock& block,
                         LastName& /*last*/) {
  block.row(as_field(patterns.name(count.pattern)), count.occurrences, count.documents);
}

template <class Result>
void SearchLines::write_all(const PatternBatch& patterns, std::span<const Result> results) {
  lines_.write(
      results.size(),
      [&](std::size_t i, LineBlock& block, LastName& last) {
        format(patterns, results[i], block, last);
      },
      [&](const LastName& last) {
        if (last.like_header) warn_of_bed_header(as_field(text_.name(*last.like_header)), out_);
      });
}

void SearchLines::write(const PatternBatch& patterns, std::span<const Hit> hits) {
  // So many need no copy.
  if (hits.size() >= most_waiting_lines) {
    end_batch(patterns);
    return write_all(patterns, hits);
  }
  hits_.insert(hits_.end(), hits.begin(), hits.end());
  if (hits_.size() >= most_waiting_lines) end_batch(patterns);
}

void SearchLines::write(std::span<const PatternCount> counts) {
  counts_.insert(counts_.end(), counts.begin(), counts.end());
}

void SearchLines::end_batch(const PatternBatch& patterns) {
  write_all<Hit>(patterns, hits_);
  write_all<PatternCount>(patterns, counts_);
  hits_.clear();
  counts_.clear();
}

}  // namespace sapwood::io
