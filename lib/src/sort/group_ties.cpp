// The ways to break a tie, and the choice among them in resolve() and resolve_far().

#include <array>
#include <numeric>

#include "sort/group_sorter.hpp"
#include "sort/head_sort.hpp"

namespace sapwood {
namespace {

// Large ties, such as the copies of a transposon, are mostly settled by their next few words.
constexpr Length most_depth_for_words = 100;
constexpr Length most_near_depth = 400;
// Comparing a row with a pivot costs about as much as this many letters of a long comparison.
constexpr Length letters_per_pivot_row = 2048;

constexpr std::size_t few_rows = 32;
constexpr unsigned symbol_bits = 9;
constexpr std::size_t ties_ahead = 8;
constexpr std::size_t look_rows_ahead = 48;

// A *look* is the next 256 bits of a suffix, which kernels::compare_looks() compares at once.
constexpr Length look_letters(unsigned letter_bits) {
  return 64 * kernels::look_words / letter_bits;
}

// A suffix from some depth on. Its length is that of its LengthNote, and so may be too small, but
// not less than a look.
struct Rest {
  Position at;
  Length length;

  Rest(const LetterView& letters, Row row, Length depth)
      : at(row.position() + depth),
        length(LengthNote(letters.letter_bits()).length(row.suffix) - depth) {}

  Symbol symbol(const LetterView& letters, Length offset) const {
    return static_cast<Symbol>(symbol_of(letters.code(at + offset)) *
                               static_cast<unsigned>(offset != length));
  }
};

// The parting of two suffixes whose looks share so many bits.
Parting part_by_look(const LetterView& letters, Rest own, Rest pivot, std::uint64_t bits) {
  const Length shared = std::min<Length>(letters.letters_in(static_cast<unsigned>(bits)),
                                         std::min(own.length, pivot.length));
  return {shared, own.symbol(letters, shared), pivot.symbol(letters, shared)};
}

// The parting of two suffixes, or their symbols after `limit` letters, which the pivot must have.
Parting part(const Lce& lce, Position suffix, Position pivot, Length limit) {
  const LetterView& letters = lce.letters();
  const Length own_length = letters.sentinel_distance(suffix);
  const Length shared = lce.common_prefix(suffix, pivot, std::min(own_length, limit));
  return {shared, shared == own_length ? no_letter : symbol_of(letters.code(suffix + shared)),
          letters.symbol(pivot + shared)};
}

}  // namespace

// Notes the smaller ties that are left when one has been sorted further. Whether two neighbours
// still tie cannot be predicted, so nothing branches on it: a tie is written for each row, and the
// pointer moves past it only if it has ended and has two rows or more.
class GroupSorter::TieWriter {
 public:
  TieWriter(Buffer<Tie>& ties, Tie within)
      : ties_(ties), next_(ties.extend(within.count / 2 + 1)), first_(within.first) {}

  // `depth` is that of the tie of the row before.
  void note(std::uint32_t row, bool parts, Length depth) {
    *next_ = {first_ + start_, row - start_, depth};
    next_ += static_cast<unsigned>(parts) & static_cast<unsigned>(row - start_ > 1);
    start_ += (row - start_) * static_cast<unsigned>(parts);
  }

  void finish(std::uint32_t rows, Length depth) {
    note(rows, true, depth);
    ties_.resize(static_cast<std::size_t>(next_ - ties_.data()));
  }

 private:
  Buffer<Tie>& ties_;
  Tie* next_;
  std::uint32_t first_;
  std::uint32_t start_ = 0;
};

// Ties are resolved in rounds and not by recursion, so that the letters of those ahead can be
// prefetched.
void GroupSorter::resolve_ties() {
  while (!next_ties_.empty()) {
    order_ties_by_count();
    letters_.letter_bits() == 2 ? resolve_round<2>() : resolve_round<8>();
    if (deep_pivot_rows_ > 0) {
      lce_->charge(std::exchange(deep_pivot_rows_, 0) * letters_per_pivot_row);
    }
  }
}

// Moves next_ties_ to ties_. With those of one size side by side, the processor foresees how often
// each loop over a tie will turn.
void GroupSorter::order_ties_by_count() {
  std::array<std::size_t, few_rows + 3> starts{};
  const auto kind = [](Tie tie) { return std::min<std::size_t>(tie.count, few_rows + 1); };
  for (const Tie tie : next_ties_.span()) ++starts[kind(tie) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  ties_.resize(next_ties_.size());
  for (const Tie tie : next_ties_.span()) ties_[starts[kind(tie)]++] = tie;
  next_ties_.resize(0);
}

template <unsigned letter_bits>
void GroupSorter::resolve_round() {
  const LetterView letters = letters_.with_width<letter_bits>();
  const std::span<const Tie> ties = ties_.span();
  // The first ties whose letters have not been prefetched, and how many rows ahead they are.
  std::size_t fetched = 0;
  std::size_t lead = 0;
  for (const Tie tie : ties) {
    for (; fetched < ties.size() && lead < look_rows_ahead; ++fetched) {
      prefetch(&rows_[ties[std::min(fetched + ties_ahead, ties.size() - 1)].first]);
      const Tie soon = ties[fetched];
      for (const Row row : rows_.subspan(soon.first, std::min<std::size_t>(soon.count, few_rows))) {
        letters.prefetch(row.position() + soon.depth);
        prefetch(letters.word_at(row.position() + soon.depth) + kernels::look_words);
      }
      lead += soon.count;
    }
    lead -= tie.count;
    resolve<letter_bits>(tie);
  }
}

// A few rows at a small depth are compared by one look each: two with each other, and more with a
// pivot.
template <unsigned letter_bits>
void GroupSorter::resolve(Tie tie) {
  const LetterView letters = letters_.with_width<letter_bits>();
  constexpr Length look = look_letters(letter_bits);
  constexpr Length deepest = std::min(most_near_depth, LengthNote(letter_bits).limit() - look);
  const Row last = rows_[tie.first + tie.count - 1];
  if (tie.count > few_rows || tie.depth > deepest ||
      last.position().value + tie.depth + look > letters.size()) {
    return resolve_far(tie);
  }
  if (tie.count > 2) return sort_by_near_pivot<letter_bits>(tie);
  const Rest pivot(letters, rows_[tie.first], tie.depth);
  const Rest own(letters, last, tie.depth);
  std::uint64_t bits = own.at.value * letter_bits;
  kernels::compare_looks(letters.word_at(Position(0)), pivot.at.value * letter_bits, {&bits, 1});
  sort_pair(tie, part_by_look(letters, own, pivot, bits));
}

// Sorts another tie further, by the first of these that applies:
// - two rows take one LCE query;
// - many rows that are evenly spaced in one tandem repeat take one LCE query too;
// - many rows at a small depth are sorted by their next word, if that seems to split them;
// - if there is a sample, its ranks decide, once a pivot has taken the tie as deep as its context;
// - the rest are compared with a pivot to any depth. Many such rows bring on the sample.
void GroupSorter::resolve_far(Tie tie) {
  if (tie.count == 2) {
    const Position first = rows_[tie.first].position() + tie.depth;
    const Position second = rows_[tie.first + 1].position() + tie.depth;
    return sort_pair(tie, part(*lce_, second, first, letters_.sentinel_distance(first)));
  }
  const bool few = tie.count <= few_rows;
  if (!few && sort_tandem_repeat(tie)) return;
  if (!few && tie.depth < most_depth_for_words && next_word_splits(tie)) {
    return sort_by_next_word(tie);
  }
  const SuffixSample* sample = lce_->sample();
  if (sample == nullptr) {
    if (!few) deep_pivot_rows_ += tie.count;
  } else if (tie.depth < sample->context()) {
    return sort_by_far_pivot(tie, sample->context() - tie.depth);
  } else if (sort_by_sample(tie, *sample)) {
    return;
  }
  sort_by_far_pivot(tie, position_mask);
}

// Guesses from three rows whether the next word of letters differs within the tie.
bool GroupSorter::next_word_splits(Tie tie) const {
  const auto next_word = [&](std::size_t row) {
    return letters_.window(rows_[tie.first + row].position() + tie.depth);
  };
  return next_word(0) != next_word(1) || next_word(0) != next_word(tie.count - 1);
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
  const Parting parting = part(*lce_, first + period, first, letters_.sentinel_distance(first));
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
    unsorted_[i] = rows[i].suffix;
  }
  sort_unless_sorted(keys);
  const auto rank = [&](std::size_t i) { return static_cast<std::uint32_t>(keys[i] >> 32); };
  rows[0].suffix = unsorted_[keys[0] & 0xFFFFFFFF];
  // In a loop of their own, the cache misses of the LCPs overlap, as do those of the letters.
  for (std::size_t i = 1; i < tie.count; ++i) {
    rows[i] = {unsorted_[keys[i] & 0xFFFFFFFF],
               Fork(offset + sample.shared(rank(i - 1), rank(i)), no_letter, false)};
  }
  for (std::size_t i = 1; i < tie.count; ++i) {
    rows[i].fork = fork_at(letters_, rows[i - 1].position(), rows[i].position(), rows[i].lcp());
  }
  return true;
}

// The first row is the pivot of the `parting`.
void GroupSorter::sort_pair(Tie tie, const Parting& parting) {
  Row* rows = &rows_[tie.first];
  const std::array<Suffix, 2> pair = {rows[0].suffix, rows[1].suffix};
  const unsigned swap = parting.own < parting.pivot ? 1 : 0;
  rows[0].suffix = pair[swap];
  rows[1] = {pair[swap ^ 1], Fork(tie.depth + parting.shared, std::max(parting.own, parting.pivot),
                                  std::min(parting.own, parting.pivot) == no_letter)};
  *next_ties_.extend(1) = {tie.first, 2, tie.depth + parting.shared + 1};
  const unsigned settled = static_cast<unsigned>(parting.own != parting.pivot) |
                           static_cast<unsigned>(parting.own == no_letter);
  next_ties_.resize(next_ties_.size() - settled);
}

// Of the suffixes that are less than a pivot, those that leave it sooner come first; of the greater
// ones, last. So a key holds, from the top: a rank that rises with the letters shared up to the
// pivot and falls after it, the suffix's symbol where it leaves, and its index.
struct GroupSorter::PivotKeys {
  std::uint64_t key(const Parting& parting, std::size_t index) const {
    const Length greater = parting.own > parting.pivot ? 1 : 0;
    const Length rank = parting.shared + greater * (2 * (limit - parting.shared) + 1);
    return (rank << symbol_bits | parting.own) << index_bits | index;
  }
  std::size_t index(std::uint64_t key) const { return key & ((1U << index_bits) - 1); }
  Symbol own(std::uint64_t key) const { return key >> index_bits & ((1U << symbol_bits) - 1); }
  Length shared(std::uint64_t key) const {
    const Length rank = key >> index_bits >> symbol_bits;
    return std::min(rank, 2 * limit + 1 - rank);
  }

  Position pivot;
  // No suffix shares more letters with it.
  Length limit;
  unsigned index_bits;
};

// The longest suffix is the pivot. Among reads or phrases, most others are then its prefixes, which
// one round settles.
template <unsigned letter_bits>
void GroupSorter::sort_by_near_pivot(Tie tie) {
  const LetterView letters = letters_.with_width<letter_bits>();
  const Row* rows = &rows_[tie.first];
  constexpr Length look = look_letters(letter_bits);
  std::uint64_t* keys = keys_.data();
  Length longest = 0;
  for (unsigned i = 0; i < tie.count; ++i) {
    const Rest rest(letters, rows[i], tie.depth);
    longest = std::max(longest, std::min(rest.length, look) * few_rows + i);
    keys[i] = rest.at.value * letter_bits;
    unsorted_[i] = rows[i].suffix;
  }
  const Rest pivot(letters, rows[longest % few_rows], tie.depth);
  kernels::compare_looks(letters.word_at(Position(0)), pivot.at.value * letter_bits,
                         {keys, tie.count});
  const PivotKeys layout{pivot.at, look, index_bits_for(few_rows)};
  for (std::size_t i = 0; i < tie.count; ++i) {
    keys[i] = layout.key(part_by_look(letters, {letters, rows[i], tie.depth}, pivot, keys[i]), i);
  }
  kernels::sort_distinct({keys, tie.count});
  emit_by_pivot(tie, layout);
}

// Compares each suffix with a pseudo-random pivot, for at most `reach` letters.
void GroupSorter::sort_by_far_pivot(Tie tie, Length reach) {
  const Row* rows = &rows_[tie.first];
  const unsigned index_bits = index_bits_for(tie.count);
  const std::size_t chosen = (scramble(tie.first + tie.depth) >> 32) * tie.count >> 32;
  const Position pivot = rows[chosen].position() + tie.depth;
  const Length farthest = (Length{1} << (62 - symbol_bits - index_bits)) - 1;
  const Length limit = letters_.sentinel_distance(pivot, std::min(reach, farthest));
  const Symbol at_limit = letters_.symbol(pivot + limit);
  const PivotKeys layout{pivot, limit, index_bits};
  for (std::size_t i = 0; i < tie.count; ++i) {
    letters_.prefetch_with_sentinel(
        rows[std::min<std::size_t>(i + rows_ahead, tie.count - 1)].position() + tie.depth);
    keys_[i] = layout.key(i == chosen ? Parting{limit, at_limit, at_limit}
                                      : part(*lce_, rows[i].position() + tie.depth, pivot, limit),
                          i);
    unsorted_[i] = rows[i].suffix;
  }
  sort_unless_sorted({keys_.data(), tie.count});
  emit_by_pivot(tie, layout);
}

// Turns those keys into rows. Suffixes that leave the pivot at one depth and with one letter are a
// new tie, unless they end there.
void GroupSorter::emit_by_pivot(Tie tie, const PivotKeys& layout) {
  const LetterView letters = letters_;
  const std::uint64_t* keys = keys_.data();
  const Suffix* suffixes = unsorted_.data();
  Row* rows = &rows_[tie.first];
  TieWriter ties(next_ties_, tie);
  rows[0].suffix = suffixes[layout.index(keys[0])];
  Length previous = layout.shared(keys[0]);
  for (std::uint32_t i = 1; i < tie.count; ++i) {
    const Length shared = layout.shared(keys[i]);
    // Where one of two neighbours leaves the pivot, the other still has the pivot's letter.
    const std::array<Symbol, 2> branches = {layout.own(keys[i]),
                                            symbol_of(letters.code(layout.pivot + previous))};
    const auto ends = static_cast<unsigned>(layout.own(keys[i - 1]) == no_letter);
    rows[i] = {suffixes[layout.index(keys[i])],
               Fork(tie.depth + std::min(shared, previous), branches[shared > previous ? 1 : 0],
                    (ends & static_cast<unsigned>(previous <= shared)) != 0)};
    ties.note(i, ((keys[i] ^ keys[i - 1]) >> layout.index_bits | ends) != 0,
              tie.depth + previous + 1);
    previous = shared;
  }
  ties.finish(tie.count, tie.depth + previous + 1);
}

}  // namespace sapwood
