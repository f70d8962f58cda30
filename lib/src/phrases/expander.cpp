// The three ways to order the rows of a group, and the choice among them in merge().

#include "phrases/expander.hpp"

namespace sapwood {
namespace {

constexpr std::size_t groups_ahead = 12;
// Passing over this many ranks costs what it does to sort one.
constexpr Length most_ranks_per_row = 4;
constexpr Length most_selected_per_list = 8;

std::span<const PhraseSuffix> first_group(std::span<const PhraseSuffix> suffixes) {
  std::size_t end = 1;
  while (end < suffixes.size() && !suffixes[end].starts_group()) ++end;
  return suffixes.first(end);
}

Length rows_in(std::span<const PhraseSuffix> group) {
  Length rows = 0;
  for (const PhraseSuffix& suffix : group) rows += suffix.places.count();
  return rows;
}

// Sorts by rank, and has the BWT symbol in its low 16 bits.
std::uint64_t key_of(PhraseNumber rank, const PhraseSuffix& suffix) {
  return std::uint64_t{rank} << 16 | suffix.bwt_symbol();
}

Row row_at(Position anchor, Fork fork, Length distance, Symbol bwt_symbol) {
  return {Suffix(anchor - distance, bwt_symbol), fork.after(distance)};
}

}  // namespace

void describe_suffixes(const PrefixFreeParse& parse, std::span<const Row> rows,
                       Buffer<PhraseSuffix>& suffixes) {
  constexpr std::size_t rows_ahead = 48;
  const PhrasePlaces* cells = parse.cells.data();
  suffixes.resize(rows.size());
  PhraseSuffix* out = suffixes.data();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Length soon = rows[std::min(i + rows_ahead, rows.size() - 1)].position().value;
    prefetch(cells + soon / Dictionary::cell_size);
    const Length at = rows[i].position().value;
    PhrasePlaces places = cells[at / Dictionary::cell_size];
    places.to_anchor -= static_cast<std::uint32_t>(at % Dictionary::cell_size);
    places.count_or_anchor |= std::uint64_t{rows[i].suffix.bwt_symbol()} << position_bits;
    // Without a branch, a suffix equals the one before.
    places.count_or_anchor |= rows[i].fork.branch() != no_letter ? PhraseSuffix::group_mark : 0;
    out[i] = {rows[i].fork, places};
  }
}

// A suffix that occurs once and is a group by itself is a row as it stands. A first loop writes
// every suffix as if it were one, and notes the other groups, so that nothing branches on which is
// which. A second loop merges those, and can prefetch for them alone.
void Expander::expand(const PrefixFreeParse& parse, std::span<const PhraseSuffix> suffixes,
                      Length skipped, std::span<Row> rows) {
  parse_ = &parse;
  if (skipped > 0) {
    const std::span<const PhraseSuffix> group = first_group(suffixes);
    const Length count = std::min<Length>(rows_in(group) - skipped, rows.size());
    merge_part(group, skipped, rows.first(count));
    suffixes = suffixes.subspan(group.size());
    rows = rows.subspan(count);
  }
  groups_.resize(rows.size() + 1);
  Group* noted = groups_.data();
  Length row = 0;
  for (std::size_t i = 0; row < rows.size(); ++i) {
    const PhraseSuffix& suffix = suffixes[i];
    const PhrasePlaces places = suffix.places;
    rows[row] = {Suffix(Position((places.only_anchor().value - places.to_anchor) & position_mask),
                        suffix.bwt_symbol()),
                 suffix.fork};
    const bool ends_group = i + 1 == suffixes.size() || suffixes[i + 1].starts_group();
    *noted = {static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(row)};
    noted += static_cast<unsigned>(suffix.starts_group()) &
             ~(static_cast<unsigned>(ends_group) & static_cast<unsigned>(places.is_once()));
    row += places.count();
  }
  const auto count = static_cast<std::size_t>(noted - groups_.data());
  for (std::size_t i = 0; i < count; ++i) {
    prefetch(ranks_of(suffixes[groups_[std::min(i + 2 * groups_ahead, count - 1)].suffix]).data());
    prefetch_anchors(suffixes[groups_[std::min(i + groups_ahead, count - 1)].suffix]);
    const std::span<const PhraseSuffix> group = first_group(suffixes.subspan(groups_[i].suffix));
    const std::span<Row> rest = rows.subspan(groups_[i].row);
    const Length size = rows_in(group);
    size <= rest.size() ? merge(group, rest.first(size)) : merge_part(group, 0, rest);
  }
}

void Expander::split_group(const PrefixFreeParse& parse, Buffer<PhraseSuffix>& suffixes,
                           std::size_t first) {
  Buffer<std::uint64_t> keys(Use::sequential);
  for (const PhraseSuffix& suffix : suffixes.span().subspan(first)) {
    for (const PhraseNumber rank : parse.ranks_of(suffix.places))
      keys.push_back(key_of(rank, suffix));
  }
  kernels::sort_keys(keys.span());
  const PhraseSuffix head = suffixes[first];
  suffixes.resize(first + keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const auto rank = static_cast<PhraseNumber>(keys[i] >> 16);
    const std::uint64_t marks =
        PhrasePlaces::once | PhraseSuffix::group_mark | keys[i] << position_bits;
    suffixes[first + i] = {
        i == 0 ? head.fork
               : parse.anchors.fork(keys[i - 1] >> 16, rank).after(head.places.to_anchor),
        {head.places.to_anchor, rank, marks | parse.anchors.data()[rank].anchor.value}};
  }
}

void Expander::prefetch_anchors(const PhraseSuffix& suffix) const {
  const std::span<const PhraseNumber> ranks = ranks_of(suffix);
  const AnchorRows::Entry* anchors = parse_->anchors.data();
  prefetch(anchors + ranks.front());
  prefetch(anchors + ranks.back() + 1);
  for (std::size_t i = 4; i < std::min<std::size_t>(ranks.size(), 64); i += 4) {
    prefetch(anchors + ranks[i]);
  }
}

// All anchors of a group start with one trigger, so their ranks lie close together. If the group
// has a good share of the ranks between its least and its greatest, those are read in order.
// Otherwise one list is copied, and several are sorted.
void Expander::merge(std::span<const PhraseSuffix> group, std::span<Row> rows) {
  PhraseNumber least = ~PhraseNumber{0};
  PhraseNumber most = 0;
  for (const PhraseSuffix& suffix : group) {
    least = std::min(least, ranks_of(suffix).front());
    most = std::max(most, ranks_of(suffix).back());
  }
  const bool dense = most - least < most_ranks_per_row * rows.size();
  if (group.size() == 1 && (!dense || most - least + 1 == rows.size())) {
    copy_list(group.front(), rows.data());
  } else {
    dense ? merge_dense(group, least, most, rows.data()) : merge_sparse(group, rows);
  }
  rows.front().fork = group.front().fork;
}

void Expander::copy_list(const PhraseSuffix& suffix, Row* rows) const {
  const AnchorRows& anchors = parse_->anchors;
  const AnchorRows::Entry* entries = anchors.data();
  const Length distance = suffix.places.to_anchor;
  const Symbol bwt_symbol = suffix.bwt_symbol();
  Length previous = ranks_of(suffix).front() - Length{1};
  for (const PhraseNumber rank : ranks_of(suffix)) {
    const Fork fork = rank == previous + 1 ? entries[rank].fork : anchors.fork(previous, rank);
    *rows++ = row_at(entries[rank].anchor, fork, distance, bwt_symbol);
    previous = rank;
  }
}

// A row is written for every rank, and kept only if the rank is marked, so nothing branches on it.
void Expander::merge_dense(std::span<const PhraseSuffix> group, Length least, Length most,
                           Row* rows) {
  const Length ranks = most - least + 1;
  if (marks_.size() < ranks) marks_.resize(ranks);
  Symbol* marks = marks_.data();
  for (const PhraseSuffix& suffix : group) {
    const auto mark = static_cast<Symbol>(suffix.bwt_symbol() + 1);
    for (const PhraseNumber rank : ranks_of(suffix)) marks[rank - least] = mark;
  }
  const AnchorRows::Entry* entries = parse_->anchors.data() + least;
  const Length distance = group.front().places.to_anchor;
  Fork passed = Fork::none();
  for (Length i = 0; i < ranks; ++i) {
    const Symbol mark = std::exchange(marks[i], 0);
    passed = passed.then(entries[i].fork);
    *rows = row_at(entries[i].anchor, passed, distance, static_cast<Symbol>(mark - 1));
    rows += mark != 0 ? 1 : 0;
    passed = passed.none_if(mark != 0);
  }
}

void Expander::merge_sparse(std::span<const PhraseSuffix> group, std::span<Row> rows) {
  keys_.clear();
  for (const PhraseSuffix& suffix : group) {
    for (const PhraseNumber rank : ranks_of(suffix)) {
      keys_.push_back(key_of(rank, suffix));
    }
  }
  kernels::sort_distinct(keys_);
  const AnchorRows& anchors = parse_->anchors;
  const Length distance = group.front().places.to_anchor;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Length rank = keys_[i] >> 16;
    const Fork fork = i == 0 ? Fork() : anchors.fork(keys_[i - 1] >> 16, rank);
    rows[i] = row_at(anchors.data()[rank].anchor, fork, distance, static_cast<Symbol>(keys_[i]));
  }
}

// Cuts each list down to the ranks of the rows that are wanted, since a group may have millions.
void Expander::merge_part(std::span<const PhraseSuffix> group, Length skipped,
                          std::span<Row> rows) {
  const Length begin = rank_after(group, skipped);
  const Length end = rank_after(group, skipped + rows.size());
  Length least = end;
  part_.clear();
  for (PhraseSuffix suffix : group) {
    const std::span<const PhraseNumber> ranks = ranks_of(suffix);
    const auto first = std::ranges::lower_bound(ranks, begin);
    const auto count = static_cast<Length>(std::ranges::lower_bound(ranks, end) - first);
    if (count == 0) continue;
    least = std::min<Length>(least, *first);
    suffix.places.first += static_cast<PhraseNumber>(first - ranks.begin());
    suffix.places.count_or_anchor -= ranks.size() - count;
    part_.push_back(suffix);
  }
  const Length distance = group.front().places.to_anchor;
  part_.front().fork =
      skipped == 0 ? group.front().fork : parse_->anchors.fork(begin - 1, least).after(distance);
  merge(part_, rows);
}

// The least rank below which the group has so many rows. It is selected from short lists, and
// searched for in long ones.
Length Expander::rank_after(std::span<const PhraseSuffix> group, Length rows) {
  if (rows == 0) return 0;
  if (rows_in(group) <= most_selected_per_list * group.size()) {
    keys_.clear();
    for (const PhraseSuffix& suffix : group) {
      keys_.insert(keys_.end(), ranks_of(suffix).begin(), ranks_of(suffix).end());
    }
    const auto last = keys_.begin() + static_cast<std::ptrdiff_t>(rows - 1);
    std::ranges::nth_element(keys_, last);
    return *last + 1;
  }
  Length low = 0;
  for (Length high = parse_->lists.size(); low < high;) {
    const Length middle = (low + high) / 2;
    Length below = 0;
    for (const PhraseSuffix& suffix : group) {
      const std::span<const PhraseNumber> ranks = ranks_of(suffix);
      below += static_cast<Length>(std::ranges::lower_bound(ranks, middle) - ranks.begin());
    }
    if (below < rows) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace sapwood
