// The ways to break a tie, and the choice among them in resolve().

#include "sort/group_sorter.hpp"

#include <bit>
#include <stdexcept>

namespace sapwood {
namespace {

// Large ties, such as the copies of a transposon, are mostly settled by their next few words.
constexpr Length most_depth_for_words = 100;
constexpr Length most_depth_for_few = 500;
// Comparing a row with a pivot costs about as much as this many letters of a long comparison.
constexpr Length letters_per_pivot_row = 2048;

constexpr unsigned symbol_bits = 9;
constexpr std::size_t rows_ahead = 16;
constexpr std::size_t ties_ahead = 8;

unsigned index_bits_for(std::uint32_t count) {
  return static_cast<unsigned>(std::bit_width(count - 1));
}

// Two cases are common enough to test for: the keys of exact copies are in order already, and those
// of a tandem repeat are in order or in its reverse.
void sort_unless_sorted(std::span<std::uint64_t> keys) {
  if (std::is_sorted(keys.rbegin(), keys.rend())) {
    std::reverse(keys.begin(), keys.end());
  } else if (!std::is_sorted(keys.begin(), keys.end())) {
    kernels::sort_distinct(keys);
  }
}

}  // namespace

// Notes the smaller ties that are left when one has been sorted further. Whether two neighbours
// still tie cannot be predicted, so nothing branches on it: a tie is written for each row, and the
// pointer moves past it only if it has ended and has two rows or more.
class GroupSorter::TieWriter {
 public:
  TieWriter(Buffer<Tie>& ties, Tie within, Length depth)
      : ties_(ties),
        next_(ties.extend(within.count / 2 + 1)),
        first_(within.first),
        depth_(depth) {}

  void note(std::uint32_t row, bool parts) {
    *next_ = {first_ + start_, row - start_, depth_};
    next_ += static_cast<unsigned>(parts) & static_cast<unsigned>(row - start_ > 1);
    start_ += (row - start_) * static_cast<unsigned>(parts);
  }

  void finish(std::uint32_t rows) {
    note(rows, true);
    ties_.resize(static_cast<std::size_t>(next_ - ties_.data()));
  }

 private:
  Buffer<Tie>& ties_;
  Tie* next_;
  std::uint32_t first_;
  Length depth_;
  std::uint32_t start_ = 0;
};

// A key holds, from the top: letters padded with code 0, the suffix's length up to the last of
// them, and its index. So a prefix sorts before its extensions, and equal suffixes by position.
struct GroupSorter::KeyLayout {
  KeyLayout(const LetterView& letters, std::uint32_t count, unsigned skipped)
      : index_bits(index_bits_for(count)),
        skip(skipped),
        reach(skip + letters.letters_in(64 - ListedSuffix::length_bits - index_bits)) {}

  unsigned length(std::uint64_t key) const { return key >> index_bits & ListedSuffix::length_mask; }
  std::size_t index(std::uint64_t key) const { return key & ((1U << index_bits) - 1); }

  unsigned index_bits;
  // Letters that the group has in common after padding, which the key leaves out.
  unsigned skip;
  // Letters that the key accounts for, the skipped ones included.
  unsigned reach;
};

// Ties are resolved in rounds and not by recursion, so that the letters of those ahead can be
// prefetched.
std::size_t GroupSorter::sort(const Lce& lce, std::span<const ListedSuffix> suffixes,
                              unsigned prefix_length, std::span<Row> rows) {
  if (rows.empty()) return 0;
  if (rows.size() >> most_index_bits != 0) throw std::length_error("too many suffixes start alike");
  lce_ = &lce;
  letters_ = lce.letters();
  rows_ = rows;
  if (keys_.size() < rows.size()) keys_.resize(rows.size());
  next_ties_.resize(0);
  auto count = static_cast<std::uint32_t>(rows.size());
  const KeyLayout layout = sort_heads(count, suffixes.data(), prefix_length);
  if (least_repeat_ > prefix_length) count = keep_repeats(count, suffixes.data(), layout);
  emit_by_heads({0, count, 0}, suffixes.data(), layout);
  while (!next_ties_.empty()) {
    std::swap(ties_, next_ties_);
    next_ties_.resize(0);
    for (std::size_t i = 0; i < ties_.size(); ++i) {
      const Tie soon = ties_[std::min(i + ties_ahead, ties_.size() - 1)];
      for (const Row row : rows_.subspan(soon.first, std::min(soon.count, 8U))) {
        letters_.prefetch_with_sentinel(row.position() + soon.depth);
        prefetch(letters_.word_at(row.position() + soon.depth) + 8);
      }
      resolve(ties_[i]);
    }
    if (deep_pivot_rows_ > 0) {
      lce.charge(std::exchange(deep_pivot_rows_, 0) * letters_per_pivot_row);
    }
  }
  return count;
}

// Sorts a tie further, by the first of these that applies:
// - a few rows at a small depth are compared all against all;
// - two rows take one LCE query;
// - many rows that are evenly spaced in one tandem repeat take one LCE query too;
// - many rows at a small depth are sorted by their next word, if that seems to split them;
// - if there is a sample, its ranks decide, once a pivot has taken the tie as deep as its context;
// - the rest are compared with a pivot to any depth. Many such rows bring on the sample.
void GroupSorter::resolve(Tie tie) {
  const bool few = tie.count <= kernels::FewStrings::most;
  if (few && tie.depth < most_depth_for_few && sort_few(tie)) return;
  if (tie.count == 2) return sort_pair(tie);
  if (!few && sort_tandem_repeat(tie)) return;
  if (unsorted_.size() < tie.count) {
    unsorted_.resize(tie.count);
    partings_.resize(tie.count);
  }
  if (!few && tie.depth < most_depth_for_words && next_word_splits(tie)) {
    return sort_by_next_word(tie);
  }
  const SuffixSample* sample = lce_->sample();
  if (sample == nullptr) {
    if (!few) deep_pivot_rows_ += tie.count;
  } else if (tie.depth < sample->context()) {
    return sort_by_pivot(tie, sample->context() - tie.depth);
  } else if (sort_by_sample(tie, *sample)) {
    return;
  }
  sort_by_pivot(tie, position_mask);
}

// Guesses from three rows whether the next word of letters differs within the tie.
bool GroupSorter::next_word_splits(Tie tie) const {
  const auto next_word = [&](std::size_t row) {
    return letters_.window(rows_[tie.first + row].position() + tie.depth);
  };
  return next_word(0) != next_word(1) || next_word(0) != next_word(tie.count - 1);
}

// Sorts by the next FewStrings::look bits. Returns false near the end of the text, where so many
// cannot be read.
bool GroupSorter::sort_few(Tie tie) {
  using kernels::FewStrings;
  const LetterView letters = letters_;
  const unsigned bits = letters.letter_bits();
  const Length look = letters.letters_in(FewStrings::look);
  Row* rows = &rows_[tie.first];
  if (rows[tie.count - 1].position().value + tie.depth + look > letters.size()) return false;
  FewStrings strings;
  std::array<Suffix, FewStrings::most> suffixes;
  strings.count = tie.count;
  for (std::size_t i = 0; i < tie.count; ++i) {
    suffixes[i] = rows[i].suffix;
    const Position at = rows[i].position() + tie.depth;
    strings.starts[i] = at.value * bits;
    strings.lengths[i] = static_cast<std::uint32_t>(letters.sentinel_distance(at, look)) * bits;
  }
  kernels::sort_few(letters.word_at(Position(0)), strings);
  TieWriter ties(next_ties_, tie, tie.depth + look);
  rows[0].suffix = suffixes[strings.order[0]];
  for (std::uint32_t i = 1; i < tie.count; ++i) {
    const std::uint32_t own = strings.order[i];
    const std::uint32_t shared = strings.shared[i];
    const Length lcp = tie.depth + letters.letters_in(shared);
    const auto branch = static_cast<Symbol>(
        symbol_of(letters.code(suffixes[own].position() + lcp)) * (shared != strings.lengths[own]));
    rows[i] = {suffixes[own], Fork(lcp, branch, shared == strings.lengths[strings.order[i - 1]])};
    ties.note(i, shared < FewStrings::look);
  }
  ties.finish(tie.count);
  return true;
}

// Suffixes that lie a period apart in one tandem repeat all differ where it ends, and in the same
// way. So they are in text order or in its reverse, and their LCPs follow from their distances to
// that end. Returns false for any other tie.
bool GroupSorter::sort_tandem_repeat(Tie tie) {
  const std::span<Row> rows = rows_.subspan(tie.first, tie.count);
  const Position first = rows.front().position();
  const Length period = rows[1].position() - first;
  const Length span = period * (tie.count - 1);
  if (rows.back().position() != first + span || letters_.sentinel_distance(first) < span)
    return false;
  for (std::size_t i = 2; i < rows.size(); ++i) {
    if (rows[i].position() != first + i * period) return false;
  }
  const Parting parting = part(first + period, first, letters_.sentinel_distance(first));
  if (parting.shared + period < span) return false;
  if (parting.own < parting.pivot) {
    for (std::size_t i = 0; i < rows.size() / 2; ++i) {
      std::swap(rows[i].suffix, rows[rows.size() - 1 - i].suffix);
    }
  }
  const Position end = first + period + parting.shared;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    rows[i].fork = Fork(end - std::max(rows[i - 1].position(), rows[i].position()),
                        std::max(parting.own, parting.pivot), parting.own == no_letter);
  }
  return true;
}

// All suffixes of the tie reach a sampled position after the same steps, so the ranks and LCPs of
// those samples settle it. Returns false if the tie's last letters lie in a tandem repeat of a
// short period, which has no samples.
bool GroupSorter::sort_by_sample(Tie tie, const SuffixSample& sample) {
  Row* rows = &rows_[tie.first];
  Length offset = tie.depth - sample.context();
  const std::optional<Length> steps = sample.steps_to_sample(rows[0].position() + offset);
  if (!steps) return false;
  offset += *steps;
  const std::span keys(keys_.data(), tie.count);
  for (std::size_t i = 0; i < tie.count; ++i) {
    sample.prefetch(rows[std::min<std::size_t>(i + rows_ahead, tie.count - 1)].position() + offset);
    keys[i] = std::uint64_t{sample.rank_from(rows[i].position() + offset)} << 32 | i;
    unsorted_[i].suffix = rows[i].suffix;
  }
  sort_unless_sorted(keys);
  const auto rank = [&](std::size_t i) { return static_cast<std::uint32_t>(keys[i] >> 32); };
  rows[0].suffix = unsorted_[keys[0] & 0xFFFFFFFF].suffix;
  // In a loop of their own, the cache misses of the LCPs overlap, as do those of the letters.
  for (std::size_t i = 1; i < tie.count; ++i) {
    rows[i] = {unsorted_[keys[i] & 0xFFFFFFFF].suffix,
               Fork(offset + sample.shared(rank(i - 1), rank(i)), no_letter, false)};
  }
  for (std::size_t i = 1; i < tie.count; ++i) {
    rows[i].fork = fork_at(letters_, rows[i - 1].position(), rows[i].position(), rows[i].lcp());
  }
  return true;
}

void GroupSorter::sort_by_next_word(Tie tie) {
  const LetterView letters = letters_;
  const Row* rows = &rows_[tie.first];
  for (std::size_t i = 0; i < tie.count; ++i) {
    letters.prefetch_with_sentinel(
        rows[std::min<std::size_t>(i + rows_ahead, tie.count - 1)].position() + tie.depth);
    unsorted_[i] = {letters, rows[i].suffix, tie.depth, 0};
  }
  emit_by_heads(tie, unsorted_.data(), sort_heads(tie.count, unsorted_.data(), 0));
}

// Leaves the sorted keys in keys_. A key includes its index, so that plain words can be sorted.
GroupSorter::KeyLayout GroupSorter::sort_heads(std::uint32_t count, const ListedSuffix* suffixes,
                                               unsigned skip) {
  const KeyLayout layout(letters_, count, skip);
  const std::uint64_t kept_letters = letters_.first_letters(layout.reach - skip);
  std::uint64_t* keys = keys_.data();
  for (std::size_t i = 0; i < count; ++i) {
    const Length length = std::min<Length>(suffixes[i].length(), layout.reach);
    keys[i] = (suffixes[i].head & kept_letters) | length << layout.index_bits | i;
  }
  sort_unless_sorted({keys, count});
  return layout;
}

// Drops each group of keys that share the least repeat length and have one BWT symbol, since no
// maximal repeat starts there, and returns how many keys are left. The first and the last group
// stay, as they may go on in other buckets. Multiplications by 0 or 1 stand in for branches that
// could not be predicted.
std::uint32_t GroupSorter::keep_repeats(std::uint32_t count, const ListedSuffix* suffixes,
                                        KeyLayout layout) {
  const auto depth = static_cast<unsigned>(std::min<Length>(least_repeat_, layout.reach));
  const std::uint64_t shared_letters = letters_.first_letters(depth - layout.skip);
  std::uint64_t* keys = keys_.data();
  std::uint64_t previous = keys[0];
  Symbol previous_letter = no_letter;
  std::uint32_t kept = 1;
  std::uint32_t tie_start = 0;
  unsigned varied = 1;
  for (std::uint32_t i = 1; i < count; ++i) {
    prefetch(&suffixes[layout.index(keys[std::min<std::size_t>(i + rows_ahead, count - 1)])]);
    const std::uint64_t key = keys[i];
    const Symbol letter = suffixes[layout.index(key)].suffix.bwt_symbol();
    const unsigned goes_on = static_cast<unsigned>(((key ^ previous) & shared_letters) == 0) &
                             static_cast<unsigned>(layout.length(previous) >= depth);
    kept -= (kept - tie_start) * ((goes_on | varied) ^ 1);
    tie_start += (kept - tie_start) * (goes_on ^ 1);
    varied = goes_on & (varied | static_cast<unsigned>(letter != previous_letter) |
                        static_cast<unsigned>(letter == no_letter));
    keys[kept++] = previous = key;
    previous_letter = letter;
  }
  return kept;
}

void GroupSorter::emit_by_heads(Tie tie, const ListedSuffix* suffixes, KeyLayout layout) {
  if (letters_.letter_bits() == 2) {
    emit_keys<2>(tie, suffixes, layout);
  } else {
    emit_keys<8>(tie, suffixes, layout);
  }
}

// Turns sorted keys into rows. The LCP of two neighbours comes from the leading zeros of their XOR,
// and the branching letter from the key, so the text is not read. The width of a letter is a
// template argument to make the division a shift.
template <unsigned letter_bits>
void GroupSorter::emit_keys(Tie tie, const ListedSuffix* suffixes, KeyLayout layout) {
  const std::uint64_t* keys = keys_.data();
  Row* rows = &rows_[tie.first];
  TieWriter ties(next_ties_, tie, tie.depth + layout.reach);
  std::uint64_t previous = keys[0];
  rows[0].suffix = suffixes[layout.index(previous)].suffix;
  for (std::uint32_t i = 1; i < tie.count; ++i) {
    prefetch(&suffixes[layout.index(keys[std::min<std::size_t>(i + rows_ahead, tie.count - 1)])]);
    const std::uint64_t key = keys[i];
    const unsigned equal =
        static_cast<unsigned>(std::countl_zero((key ^ previous) | 1)) / letter_bits;
    // The suffix before is the shorter one wherever length decides.
    const unsigned lcp = std::min(layout.skip + equal, layout.length(previous));
    const std::uint64_t rest = lcp < layout.skip ? 0 : key << (lcp - layout.skip) * letter_bits;
    const auto branch =
        static_cast<Symbol>(((rest >> (64 - letter_bits)) + 1) * (lcp != layout.length(key)));
    rows[i] = {suffixes[layout.index(key)].suffix,
               Fork(tie.depth + lcp, branch, lcp == layout.length(previous))};
    ties.note(i, lcp < layout.reach);
    previous = key;
  }
  ties.finish(tie.count);
}

GroupSorter::Parting GroupSorter::part(Position suffix, Position pivot, Length limit) {
  const Length own_length = letters_.sentinel_distance(suffix);
  const Length shared = matches_.common_prefix(*lce_, suffix, pivot, std::min(own_length, limit));
  return {shared, shared == own_length ? no_letter : symbol_of(letters_.code(suffix + shared)),
          letters_.symbol(pivot + shared)};
}

void GroupSorter::sort_pair(Tie tie) {
  Row* rows = &rows_[tie.first];
  const Suffix first = rows[0].suffix;
  const Suffix second = rows[1].suffix;
  const Position pivot = first.position() + tie.depth;
  const Parting parting =
      part(second.position() + tie.depth, pivot, letters_.sentinel_distance(pivot));
  const bool swap = parting.own < parting.pivot;
  rows[0].suffix = swap ? second : first;
  rows[1] = {swap ? first : second,
             Fork(tie.depth + parting.shared, std::max(parting.own, parting.pivot),
                  std::min(parting.own, parting.pivot) == no_letter)};
}

// Compares each suffix with a pseudo-random pivot, for at most `reach` letters. Of those less than
// the pivot, the ones that leave it sooner come first; of those greater, last.
//
// So a key holds, from the top: a rank that rises with `shared` up to the pivot and falls after it,
// the suffix's letter where it leaves, and its index.
void GroupSorter::sort_by_pivot(Tie tie, Length reach) {
  const Row* rows = &rows_[tie.first];
  const unsigned index_bits = index_bits_for(tie.count);
  const std::size_t chosen = (scramble(tie.first + tie.depth) >> 32) * tie.count >> 32;
  const Position pivot = rows[chosen].position() + tie.depth;
  const Length farthest = (Length{1} << (62 - symbol_bits - index_bits)) - 1;
  const Length limit = letters_.sentinel_distance(pivot, std::min(reach, farthest));
  const Symbol at_limit = letters_.symbol(pivot + limit);
  for (std::size_t i = 0; i < tie.count; ++i) {
    letters_.prefetch_with_sentinel(
        rows[std::min<std::size_t>(i + rows_ahead, tie.count - 1)].position() + tie.depth);
    const Parting parting = i == chosen ? Parting{limit, at_limit, at_limit}
                                        : part(rows[i].position() + tie.depth, pivot, limit);
    const Length rank =
        parting.own > parting.pivot ? 2 * limit + 1 - parting.shared : parting.shared;
    keys_[i] = (rank << symbol_bits | parting.own) << index_bits | i;
    unsorted_[i].suffix = rows[i].suffix;
    partings_[i] = parting;
  }
  sort_unless_sorted({keys_.data(), tie.count});
  emit_by_pivot(tie, index_bits);
}

// Turns those keys into rows. Suffixes that leave the pivot at one depth and with one letter are a
// new tie, unless they end there.
void GroupSorter::emit_by_pivot(Tie tie, unsigned index_bits) {
  Row* rows = &rows_[tie.first];
  const std::uint64_t index_mask = (std::uint64_t{1} << index_bits) - 1;
  rows[0].suffix = unsorted_[keys_[0] & index_mask].suffix;
  Parting previous = partings_[keys_[0] & index_mask];
  std::uint32_t tie_start = 0;
  const auto end_tie = [&](std::uint32_t end) {
    if (end - tie_start > 1 && previous.own != no_letter) {
      next_ties_.push_back(
          {tie.first + tie_start, end - tie_start, tie.depth + previous.shared + 1});
    }
    tie_start = end;
  };
  for (std::uint32_t i = 1; i < tie.count; ++i) {
    const Parting current = partings_[keys_[i] & index_mask];
    // Where one of two neighbours leaves the pivot, the other still has the pivot's letter.
    const Symbol branch = current.shared <= previous.shared ? current.own : previous.pivot;
    const Symbol before = previous.shared <= current.shared ? previous.own : current.pivot;
    rows[i] = {
        unsorted_[keys_[i] & index_mask].suffix,
        Fork(tie.depth + std::min(current.shared, previous.shared), branch, before == no_letter)};
    if ((keys_[i] ^ keys_[i - 1]) > index_mask) end_tie(i);
    previous = current;
  }
  end_tie(tie.count);
}

}  // namespace sapwood
