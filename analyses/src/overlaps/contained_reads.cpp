// Contained reads in two steps: prefixes and duplicates from the sorted reads, and the others by a
// scan of the longer reads.

#include "overlaps/contained_reads.hpp"

#include "overlaps/read_table.hpp"

namespace sapwood::detail {
namespace {

constexpr Length records_per_scan = 1024;

// Marks the contained reads in one class of lengths.
class ContainedSearch {
 public:
  ContainedSearch(const Text& text, const Lce& lce, Bytes& contained)
      : text_(text), lce_(lce), contained_(contained) {}

  // Looks for the reads of `least` to `most` letters. The shortest of them must have `least`.
  void run(Length least, Length most) {
    const Length seed_length = std::min<Length>(least, lce_.letters().letters_per_word());
    const auto is_open = [&](RecordNumber record) {
      const Length length = text_.record(record).length;
      // A wildcard matches nothing, so a read that has one is inside no other.
      return length >= least && length <= most && contained_[record.value] == 0 &&
             lce_.letters().sentinel_distance(text_.start_of(record, Strand::forward)) == length;
    };
    mark_prefixes(ReadTable(lce_, list_reads(text_, is_open), seed_length));
    const auto is_longer = [&](const Record& record) { return record.length > least; };
    if (std::ranges::none_of(text_.records.all(), is_longer)) return;
    const ReadTable table(lce_, list_reads(text_, is_open), seed_length);
    open_ = table.reads().size() / text_.strand_count();
    parallel_blocks(text_.records.size(), records_per_scan, [&](Length begin, Length end) {
      // Very short reads are found everywhere, and are soon all settled.
      if (open_ > 0) scan(table, least, RecordNumber(begin), RecordNumber(end));
    });
  }

 private:
  void mark(std::uint32_t record) {
    const std::atomic_ref flag(contained_[record]);
    if (flag.load(std::memory_order_relaxed) == 0 && flag.exchange(1) == 0) --open_;
  }

  // Marks duplicates, and reads that are a prefix of another. In the sorted table, equal reads lie
  // side by side, and a prefix comes just before a read that starts with it.
  void mark_prefixes(const ReadTable& table) {
    const std::span<const OrientedRead> reads = table.reads();
    const auto extends_previous = [&](std::size_t i) {
      return i > 0 && i < reads.size() && reads[i].hash == reads[i - 1].hash &&
             table.compare(reads[i], reads[i - 1].start, reads[i - 1].letters) == 0;
    };
    parallel_blocks(reads.size(), Length{1} << 15, [&](Length begin, Length end) {
      for (Length first = begin; first < end; ++first) {
        if (extends_previous(first) && reads[first].letters == reads[first - 1].letters) continue;
        for (Length i = first + 1; extends_previous(i); ++i) {
          if (reads[i].letters > reads[first].letters) {
            mark(reads[first].record);
            break;
          }
          if (reads[i].record != reads[first].record) mark(reads[i].record);
        }
      }
    });
  }

  void scan(const ReadTable& table, Length least, RecordNumber first, RecordNumber end) {
    const LetterView& letters = lce_.letters();
    std::vector<SeedRange> ranges;
    std::vector<Length> lengths;
    for (RecordNumber record = first; record < end; ++record) {
      const Length length = text_.record(record).length;
      const Position start = text_.start_of(record, Strand::forward);
      for (Position at = start; length > least && at < start + length; ++at) {
        const Position from = std::exchange(at, at + letters.sentinel_distance(at));
        if (at - from < least) continue;
        ranges.push_back({from, at - least + 1});
        lengths.push_back(length);
      }
    }
    table.scan(ranges, [&](std::span<const SeedHit> hits) {
      for (const SeedHit& hit : hits) {
        mark_at(table, hit, ranges[hit.range].end + least - 1 - hit.at, lengths[hit.range]);
      }
    });
  }

  // No read in the table is a prefix of another by now. So at most one is a prefix of the `rest`
  // letters at a hit, and it is the last read that does not sort after those letters.
  void mark_at(const ReadTable& table, const SeedHit& hit, Length rest, Length host_length) {
    const auto after = std::ranges::partition_point(hit.reads, [&](const OrientedRead& read) {
      const int order = table.compare(read, hit.at, rest);
      return order < 0 || (order == 0 && read.letters == rest);
    });
    if (after == hit.reads.begin()) return;
    const OrientedRead& read = *std::prev(after);
    if (read.letters < host_length && read.letters <= rest &&
        table.compare(read, hit.at, read.letters) == 0) {
      mark(read.record);
    }
  }

  const Text& text_;
  const Lce& lce_;
  Bytes& contained_;
  std::atomic<std::size_t> open_ = 0;
};

}  // namespace

Bytes find_contained_reads(const Text& text, const Lce& lce) {
  const std::span<const Record> records = text.records.all();
  Bytes contained(records.size());
  const bool all_empty = text.letter_count == 0;
  for (std::size_t i = all_empty ? 1 : 0; i < records.size(); ++i) {
    contained[i] = records[i].length == 0 ? 1 : 0;
  }
  // A seed is no longer than the shortest read. So that one short read does not make all seeds
  // short, reads below half a word are taken in classes of like length.
  constexpr Length any_length = ~Length{0};
  for (Length most = 0; most != any_length;) {
    Length least = any_length;
    for (const Record& record : records) {
      if (record.length > most) least = std::min(least, record.length);
    }
    if (least == any_length) break;
    most = 2 * least < lce.letters().letters_per_word() ? 2 * least : any_length;
    ContainedSearch(text, lce, contained).run(least, most);
  }
  return contained;
}

}  // namespace sapwood::detail
