// Repeat masking: marks where repeated strings of min_length letters start, and joins them into
// regions.

#include "sapwood/analyses/mask.hpp"

#include "base/position_set.hpp"
#include "repeats/repeat_walk.hpp"
#include "sapwood/base/budget.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood {
namespace {

// The positions at which a repeated string starts. Each strand's rows mark their own.
class RepeatedStarts {
 public:
  RepeatedStarts(const Index& index, const RepeatOptions& options)
      : options_(options),
        scan_(index.text(), index.tree().rows,
              {options.min_length, options.forward_only, false, options.tuning.task_size}),
        starts_(index.text().letters.size) {
    scan_.for_each_part([&](std::span<const Row> rows) { mark(rows); });
  }

  const detail::PositionSet& positions() const { return starts_; }

 private:
  bool has_allowed_copies(std::span<const Row> rows) const {
    // A palindrome has half as many copies as rows. If both numbers are allowed, the rows need not
    // be looked at to tell whether the string is one.
    if (options_.allows(rows.size()) && options_.allows(rows.size() / 2)) return true;
    detail::FirstRows first;
    for (const Row row : rows) {
      first.add(detail::FirstRows::of(scan_.records().origin_of(row.position())));
    }
    return options_.allows(first.copies(rows.size(), options_.min_length));
  }

  void mark(std::span<const Row> rows) {
    constexpr std::size_t rows_ahead = 32;
    for_each_subtree(rows, [&](std::size_t first, std::size_t end) {
      if (!has_allowed_copies(rows.subspan(first, end - first))) return;
      for (std::size_t row = first; row < end; ++row) {
        starts_.prefetch(rows[std::min(row + rows_ahead, rows.size() - 1)].position());
        starts_.insert(rows[row].position());
      }
    });
  }

  const RepeatOptions& options_;
  SubtreeScan scan_;
  detail::PositionSet starts_;
};

}  // namespace

void find_repeated_regions(const Index& index, const RepeatOptions& options,
                           const Sink<Region>& sink) {
  const Text& text = index.text();
  expect_memory(text.letters.size / 8, "masking");
  const RepeatedStarts repeated(index, options);
  const detail::PositionSet& starts = repeated.positions();
  ResultStream<Region> stream;
  stream.restart(options.tuning.most_waiting, &sink);
  for (RecordNumber record; record.value < text.records.size(); ++record) {
    const Position start = text.start_of(record, Strand::forward);
    const Position end = start + text.record(record).length;
    for (Position at = starts.next(start, end); at < end;) {
      const Position first = at;
      Position covered = at;
      for (; at <= covered && at < end; at = starts.next(at + 1, end)) {
        covered = at + options.min_length;
      }
      expect_intact(covered <= end, "a suffix lies outside every record");
      stream.push({record, first - start, covered - first});
    }
  }
  stream.flush(sink);
}

}  // namespace sapwood
