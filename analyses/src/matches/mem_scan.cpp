// The choice of seed length, and the two ways from a seed to its MEMs: one for rare seeds and one
// for frequent ones.

#include "matches/mem_scan.hpp"

#include <algorithm>
#include <array>

namespace sapwood::detail {

MemSeeding::MemSeeding(const Index& reference, const MemOptions& options) {
  // A seed is long enough to occur by chance about once in a few hundred searches. Longer matches
  // afford longer seeds, which keep clear of more repeats.
  const Length bits = std::bit_width(reference.tree().rows.size()) + 7;
  const Length selective = bits / (reference.text().alphabet() == Alphabet::dna ? 2 : 3);
  length = std::min({std::max(selective, options.min_length / 5 * 2), options.min_length,
                     options.tuning.probe_length});
  step = options.min_length - length + 1;
  // A frequent seed costs a search for each start in a step, so the longer the step, the more
  // copies are worth extending instead.
  most_rare_copies = options.tuning.many_rows * std::min<Length>(step / 4 + 1, 32);
}

void MemScan::start(Stretch starts, WordRange words) {
  starts_ = starts;
  words_ = words;
  const Length seeds = divide_up(matcher_.query().size(), seeding_.step);
  next_seed_ = divide_up(starts.begin.value, seeding_.step);
  end_seed_ = std::min(seeds, divide_up(starts.end.value - 1, seeding_.step) + 1);
}

void MemScan::advance() {
  found_.clear();
  while (!done() && found_.size() < options_.tuning.most_waiting) scan_batch();
  // The first and the last seed are shared with the neighbouring stretches, whose matches must go.
  std::erase_if(found_, [&](const RawMatch& match) {
    return match.query < starts_.begin || match.query >= starts_.end;
  });
  placed_.clear();
  for (const RawMatch& match : found_) placed_.push_back(matcher_.place(match));
}

void MemScan::scan_batch() {
  std::array<Pattern, BatchSearch::batch_size> seeds;
  std::array<Locus, BatchSearch::batch_size> loci;
  std::size_t count = 0;
  for (; count < seeds.size() && !done(); ++next_seed_) {
    seeds[count] = matcher_.stretch(Position(next_seed_ * seeding_.step), seeding_.length);
    if (seeds[count].length == seeding_.length && words_.holds(seeds[count].letters.window()))
      ++count;
  }
  matcher_.probe(std::span(seeds).first(count), loci);
  for (std::size_t i = 0; i < count; ++i) {
    const Length copies = loci[i].rows.count;
    if (copies == 0) continue;
    const Position seed = seeds[i].letters.at;
    if (found_.size() >= options_.tuning.most_waiting) {
      next_seed_ = seed.value / seeding_.step;
      return;
    }
    const std::size_t first_match = found_.size();
    if (copies <= seeding_.most_rare_copies) {
      extend_rare(seed, loci[i]);
    } else {
      search_starts(seed);
    }
    if (copies > options_.max_copies) drop_frequent(first_match);
    std::sort(found_.begin() + static_cast<std::ptrdiff_t>(first_match), found_.end());
  }
}

// A match that reaches a whole step to the left holds an earlier seed, and is left to that one.
void MemScan::extend_rare(Position seed, const Locus& locus) {
  positions_.assign(1, locus.position);
  matcher_.rows().for_each_position({locus.rows.first + 1, locus.rows.count - 1}, [&](Position at) {
    positions_.push_back(matcher_.checked(at));
    matcher_.reference().prefetch(at);
  });
  for (const Position at : positions_) {
    const Length before = matcher_.extend_left(seed, at, seeding_.step);
    if (before == seeding_.step) continue;
    const Length length = before + matcher_.extend_right(seed, at);
    if (length >= options_.min_length) found_.push_back({seed - before, at - before, length});
  }
}

void MemScan::search_starts(Position seed) {
  std::vector<Pattern> starts;
  for (Position at = seed - matcher_.query().sentinel_distance_before(seed, seeding_.step - 1);
       at <= seed; ++at) {
    const Pattern start = matcher_.stretch(at, options_.min_length);
    if (start.length == options_.min_length) starts.push_back(start);
  }
  std::vector<Locus> loci(starts.size());
  matcher_.find(starts, loci);
  for (std::size_t i = 0; i < starts.size(); ++i) {
    extend_left_maximal(starts[i].letters.at, loci[i].rows);
  }
}

// Adds the matches at `start`, given the rows that share min_length letters with it. If those are
// more than twice max_copies, only the rows that could pass that limit are read.
void MemScan::extend_left_maximal(Position start, RowRange rows) {
  const Symbol bwt_symbol = matcher_.query().symbol(start - 1);
  std::span<const Position> positions;
  if (rows.count / 2 > options_.max_copies) {
    // The further a row is from where the query would stand, the more copies its match has.
    const RowNumber middle = matcher_.first_not_less(matcher_.stretch(start), rows);
    const RowNumber first = middle - std::min(middle - rows.first, options_.max_copies);
    positions =
        scan_rows({first, std::min(rows.end(), middle + options_.max_copies) - first}, bwt_symbol);
  } else {
    positions = left_maximal(rows, bwt_symbol);
  }
  for (const Position at : positions)
    found_.push_back({start, at, matcher_.extend_right(start, at)});
}

// The positions of the rows whose BWT symbol is not `bwt_symbol`. A sentinel differs from all.
std::span<const Position> MemScan::scan_rows(RowRange rows, Symbol bwt_symbol) {
  constexpr Length rows_at_once = 4096;
  positions_.clear();
  for (Length done = 0; done < rows.count; done += rows_at_once) {
    rows_.resize(std::min(rows_at_once, rows.count - done));
    matcher_.rows().read(rows.first + done, rows_);
    for (const Row row : rows_) {
      if (bwt_symbol != no_letter && row.suffix.bwt_symbol() == bwt_symbol) continue;
      positions_.push_back(matcher_.checked(row.position()));
      matcher_.reference().prefetch(row.position());
    }
  }
  return positions_;
}

// The same as scan_rows(), but a long scan that yields little is remembered, so that all scans
// together cost O(n + matches).
std::span<const Position> MemScan::left_maximal(RowRange rows, Symbol bwt_symbol) {
  if (rows.count <= options_.tuning.many_rows * 4) return scan_rows(rows, bwt_symbol);
  const std::pair key(rows.first, bwt_symbol);
  if (const auto known = exceptions_.find(key); known != exceptions_.end()) return known->second;
  if (scan_rows(rows, bwt_symbol).size() <= rows.count / 16) exceptions_.emplace(key, positions_);
  return positions_;
}

// Drops the matches from `first_match` on whose letters have more than max_copies copies.
void MemScan::drop_frequent(std::size_t first_match) {
  std::vector<Pattern> letters;
  for (const RawMatch& match : std::span(found_).subspan(first_match)) {
    letters.push_back(matcher_.stretch(match.query, match.length));
  }
  std::vector<Locus> loci(letters.size());
  matcher_.find(letters, loci);
  std::size_t kept = first_match;
  for (std::size_t i = 0; i < loci.size(); ++i) {
    if (loci[i].rows.count <= options_.max_copies) found_[kept++] = found_[first_match + i];
  }
  found_.resize(kept);
}

}  // namespace sapwood::detail
