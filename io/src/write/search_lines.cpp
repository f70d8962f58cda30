// The columns of a search's results, and the tasks that format them.

#include "write/search_lines.hpp"

#include "write/record_names.hpp"

namespace sapwood::io {
namespace {

constexpr std::size_t lines_per_task = 1024;
// It does not depend on the threads, since the sizes of writes show in the frames of a shard.
constexpr std::size_t most_waiting_lines = std::size_t{1} << 16;

void append_field(Buffer<char>& text, std::string_view field) { text.append(field); }
void append_field(Buffer<char>& text, char field) { text.push_back(field); }
void append_field(Buffer<char>& text, std::uint64_t number) {
  constexpr std::size_t most_digits = 20;
  char* start = text.extend(most_digits);
  const char* end = std::to_chars(start, start + most_digits, number).ptr;
  text.resize(static_cast<std::size_t>(end - text.data()));
}

template <class... Fields>
void append_row(Buffer<char>& text, const Fields&... fields) {
  ((append_field(text, fields), text.push_back('\t')), ...);
  text.back() = '\n';
}

}  // namespace

void SearchLines::format(const PatternBatch& patterns, const Hit& hit, Lines& lines) const {
  const auto& [pattern, place, mismatches] = hit;
  if (std::exchange(lines.record, place.record) != place.record) {
    lines.record_name = as_field(text_.name(place.record));
    if (!lines.like_header && is_like_bed_header(lines.record_name))
      lines.like_header = place.record;
  }
  append_row(lines.text, lines.record_name, place.start,
             place.start + patterns.text.record(pattern).length, as_field(patterns.name(pattern)),
             mismatches, sign_of(place.strand));
}

void SearchLines::format(const PatternBatch& patterns, const PatternCount& count, Lines& lines) {
  append_row(lines.text, as_field(patterns.name(count.pattern)), count.occurrences,
             count.documents);
}

// Names may be very long, so a task stops at a megabyte and does the rest in its turn.
template <class Result>
void SearchLines::write_all(const PatternBatch& patterns, std::span<const Result> results) {
  const auto format_some = [&](Lines& lines) {
    constexpr std::size_t most_bytes = std::size_t{1} << 20;
    lines.text.resize(0);
    while (lines.next < lines.end && lines.text.size() < most_bytes) {
      format(patterns, results[lines.next++], lines);
    }
  };
  parallel_in_order(
      divide_up(results.size(), lines_per_task), lines_,
      [&](std::size_t task, Lines& lines) {
        lines.next = task * lines_per_task;
        lines.end = std::min(results.size(), lines.next + lines_per_task);
        format_some(lines);
      },
      [&](std::size_t, Lines& lines) {
        for (; !lines.text.empty(); format_some(lines)) {
          out_ << std::string_view(lines.text.data(), lines.text.size());
        }
        if (!lines.like_header) return;
        warn_of_bed_header(as_field(text_.name(*lines.like_header)), out_);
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
