// Exact suffix-prefix overlaps: looks up each suffix of each read among the sorted reads, and
// reports every overlap from one of its two sides.

#include "sapwood/analyses/overlaps.hpp"

#include <stdexcept>

#include "base/result_stream.hpp"
#include "overlaps/contained_reads.hpp"
#include "overlaps/transitive_overlaps.hpp"
#include "sapwood/base/budget.hpp"

namespace sapwood {
namespace detail {

using Reads = std::span<const OrientedRead>;

// The ranges of the table that the current read is known to overlap, so that only the longest
// overlap of a pair is kept. Suffixes come longest first, so a new range holds all of an earlier
// range or none of it.
class KnownReads {
 public:
  void clear() { ranges_.clear(); }

  // Calls visit(reads) for the parts of `reads` that are new.
  template <class Visit>
  void add(Reads reads, const Visit& visit) {
    const auto* next = reads.data();
    const auto* end = next + reads.size();
    const auto first = std::ranges::lower_bound(ranges_, next, {}, &Reads::data);
    auto last = first;
    for (; last != ranges_.end() && last->data() < end; ++last) {
      visit(Reads(next, last->data()));
      next = last->data() + last->size();
    }
    visit(Reads(next, end));
    ranges_.insert(ranges_.erase(first, last), reads);
  }

 private:
  std::vector<Reads> ranges_;
};

}  // namespace detail

// Finds the overlaps that lead from a range of reads. It keeps its memory between calls.
class OverlapFinder::Task {
 public:
  void run(const OverlapFinder& finder, RecordNumber first, RecordNumber end,
           ResultStream<Overlap>& stream) {
    start(finder, first, end);
    finder.table_->scan(ranges_, [&](std::span<const detail::SeedHit> hits) {
      for (const detail::SeedHit& hit : hits) follow(hit, stream);
    });
    finish_tail(stream);
  }

 private:
  using Reads = detail::Reads;

  // The end of one strand of a read.
  struct Tail {
    RecordNumber record;
    Strand strand = Strand::forward;
    Position end;
  };

  void start(const OverlapFinder& finder, RecordNumber first, RecordNumber end) {
    finder_ = &finder;
    const Text& text = finder.text_;
    tail_ = nullptr;
    tails_.clear();
    ranges_.clear();
    onward_.clear();
    for (RecordNumber record = first; record < end; ++record) {
      const Length length = text.record(record).length;
      for (unsigned i = 0; i < text.strand_count() && finder.keeps(record); ++i) {
        const Strand strand = i == 0 ? Strand::forward : Strand::reverse;
        const Position last = text.start_of(record, strand) + length;
        const Length letters = finder.lce_->letters().sentinel_distance_before(last, length);
        if (letters < finder.options_.min_length) continue;
        tails_.push_back({record, strand, last});
        ranges_.push_back({last - letters, last - finder.options_.min_length + 1});
      }
    }
  }

  // Hits come tail by tail, and within a tail from the longest suffix to the shortest.
  void follow(const detail::SeedHit& hit, ResultStream<Overlap>& stream) {
    if (tail_ != &tails_[hit.range]) {
      finish_tail(stream);
      tail_ = &tails_[hit.range];
      known_.clear();
    }
    if (hit.reads.size() == 1 && hit.reads.front().record == tail_->record.value) return;
    const Length length = tail_->end - hit.at;
    const Reads reads = finder_->table_->starting_with(hit, length);
    if (finder_->options_.all_lengths) {
      add(reads, length, stream);
    } else if (!reads.empty()) {
      known_.add(reads, [&](Reads fresh) { add(fresh, length, stream); });
    }
  }

  void add(Reads reads, Length length, ResultStream<Overlap>& stream) {
    const bool irreducible = finder_->options_.irreducible;
    if (!irreducible && !onward_.empty() && onward_.back().length != length) push_onward(stream);
    for (const detail::OrientedRead& read : reads) {
      if (read.record != tail_->record.value) onward_.push_back({&read, length});
    }
  }

  void finish_tail(ResultStream<Overlap>& stream) {
    if (finder_->options_.irreducible) detail::keep_irreducible(*finder_->lce_, onward_);
    push_onward(stream);
  }

  // With both strands, each overlap is found from both its reads. This picks the one that gives it.
  bool is_given(const detail::OrientedRead& to) const {
    if (tail_->strand == to.strand) return to.strand == Strand::forward;
    return tail_->record.value < to.record;
  }

  void push_onward(ResultStream<Overlap>& stream) {
    std::erase_if(onward_, [&](detail::Onward overlap) { return !is_given(*overlap.to); });
    if (onward_.size() > 1) {
      std::ranges::sort(onward_, [](detail::Onward left, detail::Onward right) {
        return std::pair(right.length, left.to->start) < std::pair(left.length, right.to->start);
      });
    }
    for (const auto [to, length] : onward_) {
      const RecordNumber record(to->record);
      const bool from_start = tail_->strand == Strand::reverse;
      const bool to_start = to->strand == Strand::forward;
      const Length to_length = to->whole ? to->letters : finder_->text_.record(record).length;
      const Length from_length = finder_->text_.record(tail_->record).length;
      stream.push({{tail_->record, from_start ? 0 : from_length - length, tail_->strand},
                   {record, to_start ? 0 : to_length - length, to->strand},
                   length});
    }
    onward_.clear();
  }

  const OverlapFinder* finder_ = nullptr;
  std::vector<Tail> tails_;
  std::vector<detail::SeedRange> ranges_;
  const Tail* tail_ = nullptr;
  detail::KnownReads known_;
  std::vector<detail::Onward> onward_;
};

OverlapFinder::OverlapFinder(const Text& reads, const OverlapOptions& options)
    : text_(reads),
      options_(options),
      lce_(std::make_unique<Lce>(reads.letters, reads.letters, options.extension)) {
  if (options.min_length == 0) throw std::invalid_argument("min_length must be at least 1");
  reads.load_records();
  // Memory must hold the table, and the list of reads from which it is sorted.
  constexpr std::uint64_t bytes_per_strand = 2 * sizeof(detail::OrientedRead) + 16;
  expect_memory(reads.records.size() * reads.strand_count() * bytes_per_strand, "overlapping");
  if (options.drop_contained || options.irreducible) {
    contained_ = detail::find_contained_reads(reads, *lce_);
  }
  const auto can_overlap = [&](RecordNumber read) {
    return keeps(read) && reads.record(read).length >= options.min_length;
  };
  table_ = std::make_unique<detail::ReadTable>(
      *lce_, detail::list_reads(reads, can_overlap),
      std::min<Length>(options.min_length, lce_->letters().letters_per_word()));
}

OverlapFinder::~OverlapFinder() = default;

double OverlapFinder::estimate() const {
  constexpr Length most_samples = 1024;
  constexpr Length enough_overlaps = 1'000'000;
  const Length records = text_.records.size();
  Length overlaps = 0;
  const Sink<Overlap> count = [&](std::span<const Overlap> some) { overlaps += some.size(); };
  ResultStream<Overlap> stream;
  stream.restart(most_samples, &count);
  Task task;
  Length samples = 0;
  for (; samples < std::min(records / 16, most_samples) && overlaps < enough_overlaps; ++samples) {
    const RecordNumber read((scramble(samples + 1) >> 16) % records);
    task.run(*this, read, read + 1, stream);
    stream.flush(count);
  }
  return static_cast<double>(overlaps) * static_cast<double>(records) /
         static_cast<double>(std::max<Length>(samples, 1));
}

void OverlapFinder::find(const Sink<Overlap>& sink) const {
  const std::span<const Record> records = text_.records.all();
  const Length size = options_.tuning.task_size;
  const Position begin(options_.shard.begin(text_.letters.size));
  const Position end(options_.shard.end(text_.letters.size));
  const auto first_record = [&](std::size_t task) {
    const auto found =
        std::ranges::lower_bound(records, std::min(begin + task * size, end), {}, &Record::start);
    return RecordNumber(static_cast<std::uint64_t>(found - records.begin()));
  };
  stream_in_order<Task>(divide_up(end - begin, size), options_.tuning.most_waiting, sink,
                        [&](std::size_t number, Task& task, ResultStream<Overlap>& stream) {
                          task.run(*this, first_record(number), first_record(number + 1), stream);
                        });
}

}  // namespace sapwood
