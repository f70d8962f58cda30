#include "sapwood/analyses/mask.hpp"

#include "sapwood/analyses/detail/repeat_walk.hpp"

namespace sapwood {
namespace {

// A bit for each position at which a repeated string starts. Each strand's rows mark their own.
class RepeatedStarts {
 public:
  RepeatedStarts(const Index& index, const RepeatOptions& options)
      : options_(options),
        scan_(index.text(), index.tree().rows,
              {options.min_length, options.forward_only, false, options.tuning.task_size}),
        bits_(index.text().letters.size / 64 + 1) {
    parallel_in_order<Buffer<Row>>(
        scan_.parts(), [&](std::size_t part, Buffer<Row>& rows) { mark(part, rows); },
        [](std::size_t, const Buffer<Row>&) {});
  }

  // The first marked position from `at` on, or one at or past `end`.
  Position next(Position at, Position end) const {
    for (; at < end; at = Position((at.value | 63) + 1)) {
      const std::uint64_t bits = bits_[at.value / 64] >> at.value % 64;
      if (bits != 0) return at + static_cast<unsigned>(std::countr_zero(bits));
    }
    return at;
  }

 private:
  bool has_allowed_copies(std::span<const Row> rows) const {
    // Whether the string is a palindrome seldom matters.
    if (options_.allows(rows.size()) && options_.allows(rows.size() / 2)) return true;
    detail::FirstRows first;
    for (const Row row : rows) {
      first.add(detail::FirstRows::of(scan_.records().origin_of(row.position())));
    }
    return options_.allows(first.copies(rows.size(), options_.min_length));
  }

  void mark(std::size_t part, Buffer<Row>& rows) {
    constexpr std::size_t rows_ahead = 32;
    scan_.read(part, rows);
    for_each_subtree(rows.span(), [&](std::size_t first, std::size_t end) {
      if (!has_allowed_copies(rows.span().subspan(first, end - first))) return;
      for (std::size_t row = first; row < end; ++row) {
        prefetch(&bits_[rows[std::min(row + rows_ahead, rows.size() - 1)].position().value / 64]);
        const std::uint64_t at = rows[row].position().value;
        std::atomic_ref(bits_[at / 64])
            .fetch_or(std::uint64_t{1} << at % 64, std::memory_order_relaxed);
      }
    });
  }

  const RepeatOptions& options_;
  SubtreeScan scan_;
  Buffer<std::uint64_t> bits_;
};

}  // namespace

void find_repeated_regions(const Index& index, const RepeatOptions& options,
                           const Sink<Region>& sink) {
  const Text& text = index.text();
  const RepeatedStarts starts(index, options);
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
