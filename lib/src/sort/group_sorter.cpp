// Sorting a group by its heads, and turning the sorted keys into rows and ties.

#include "sort/group_sorter.hpp"

#include <stdexcept>

#include "sort/head_sort.hpp"

namespace sapwood {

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
  // Whether every suffix has so many.
  bool all_full = false;
};

// Leaves the sorted keys in keys_, and the suffixes in unsorted_. describe(i) gives a ListedSuffix.
// A key includes its index, so that plain words can be sorted.
template <class Describe>
GroupSorter::KeyLayout GroupSorter::sort_heads(std::uint32_t count, unsigned skip,
                                               const Describe& describe) {
  KeyLayout layout(letters_, count, skip);
  Length lengths = 0;
  const std::uint64_t kept_letters = letters_.first_letters(layout.reach - skip);
  std::uint64_t* keys = keys_.data();
  Suffix* suffixes = unsorted_.data();
  for (std::size_t i = 0; i < count; ++i) {
    const ListedSuffix listed = describe(i);
    const Length length = std::min<Length>(listed.length(), layout.reach);
    keys[i] = (listed.head & kept_letters) | length << layout.index_bits | i;
    suffixes[i] = listed.suffix;
    lengths += length;
  }
  layout.all_full = lengths == Length{count} * layout.reach;
  letters_.letter_bits() == 2 ? sort_by_top_bits({keys, count}, spare_)
                              : sort_unless_sorted({keys, count});
  return layout;
}

std::size_t GroupSorter::sort(const Lce& lce, std::span<Row> rows, unsigned prefix_length) {
  if (rows.empty()) return 0;
  if (rows.size() >> most_index_bits != 0) throw std::length_error("too many suffixes start alike");
  lce_ = &lce;
  letters_ = lce.letters();
  rows_ = rows;
  // Prefetching reads a few keys too many, and takes any index that they may hold.
  keys_.resize(std::max(keys_.size(), rows.size() + rows_ahead));
  unsorted_.reserve(std::bit_ceil(rows.size()));
  unsorted_.resize(std::max(unsorted_.size(), rows.size()));
  next_ties_.resize(0);
  auto count = static_cast<std::uint32_t>(rows.size());
  const KeyLayout layout = sort_heads(
      count, prefix_length, [rows](std::size_t i) { return ListedSuffix::kept_in(rows[i]); });
  if (least_repeat_ > prefix_length) count = keep_repeats(count, layout);
  emit_by_heads({0, count, 0}, layout);
  resolve_ties();
  const LengthNote note(letters_.letter_bits());
  for (Row& row : rows.first(count)) row.suffix = note.plain(row.suffix);
  return count;
}

void GroupSorter::sort_by_next_word(Tie tie) {
  const LetterView letters = letters_;
  const Row* rows = &rows_[tie.first];
  emit_by_heads(
      tie, sort_heads(tie.count, 0, [&](std::size_t i) {
        letters.prefetch_with_sentinel(
            rows[std::min<std::size_t>(i + rows_ahead, tie.count - 1)].position() + tie.depth);
        return ListedSuffix(letters, rows[i].suffix, tie.depth, 0);
      }));
}

// Drops each group of keys that share the least repeat length and have one letter as their BWT
// symbol, since no maximal repeat starts there, and returns how many keys are left. The first and
// the last group stay, as they may go on in other buckets. Multiplications by 0 or 1 stand in for
// branches that could not be predicted.
std::uint32_t GroupSorter::keep_repeats(std::uint32_t count, KeyLayout layout) {
  const Suffix* suffixes = unsorted_.data();
  const LengthNote note(letters_.letter_bits());
  const auto depth = static_cast<unsigned>(std::min<Length>(least_repeat_, layout.reach));
  const std::uint64_t shared_letters = letters_.first_letters(depth - layout.skip);
  std::uint64_t* keys = keys_.data();
  std::uint64_t previous = keys[0];
  Symbol previous_letter = no_letter;
  std::uint32_t kept = 1;
  std::uint32_t tie_start = 0;
  unsigned varied = 1;
  for (std::uint32_t i = 1; i < count; ++i) {
    prefetch(suffixes + layout.index(keys[i + rows_ahead]));
    const std::uint64_t key = keys[i];
    const Symbol letter = note.bwt_symbol(suffixes[layout.index(key)]);
    const unsigned goes_on = static_cast<unsigned>(((key ^ previous) & shared_letters) == 0) &
                             static_cast<unsigned>(layout.length(previous) >= depth);
    kept -= (kept - tie_start) * ((goes_on | varied) ^ 1);
    tie_start += (kept - tie_start) * (goes_on ^ 1);
    varied = (goes_on & (varied | static_cast<unsigned>(letter != previous_letter))) |
             static_cast<unsigned>(letter == no_letter);
    keys[kept++] = previous = key;
    previous_letter = letter;
  }
  return kept;
}

void GroupSorter::emit_by_heads(Tie tie, KeyLayout layout) {
  if (spare_.size() <= tie.count) spare_.resize(tie.count + 1);
  if (letters_.letter_bits() == 8) {
    emit_keys<8, false>(tie, layout);
  } else {
    layout.all_full ? emit_keys<2, true>(tie, layout) : emit_keys<2, false>(tie, layout);
  }
}

// Turns sorted keys into rows. The LCP of two neighbours comes from the leading zeros of their XOR,
// and the branching letter from the key, so the text is not read. The width of a letter is a
// template argument to make the division a shift, and in most buckets of a genome no suffix ends.
template <unsigned letter_bits, bool all_full>
void GroupSorter::emit_keys(Tie tie, KeyLayout layout) {
  const Suffix* suffixes = unsorted_.data();
  const std::uint64_t* keys = keys_.data();
  Row* rows = &rows_[tie.first];
  std::uint64_t* tied = spare_.data();
  const Length depth = tie.depth + layout.skip;
  const unsigned key_letters = layout.reach - layout.skip;
  const std::uint64_t past_letters = std::uint64_t{1} << (63 - key_letters * letter_bits);
  std::uint64_t previous = keys[0];
  rows[0].suffix = suffixes[layout.index(previous)];
  for (std::uint32_t i = 1; i < tie.count; ++i) {
    prefetch(suffixes + layout.index(keys[i + rows_ahead]));
    const std::uint64_t key = keys[i];
    const unsigned equal =
        static_cast<unsigned>(std::countl_zero((key ^ previous) | past_letters)) / letter_bits;
    const auto letter = static_cast<Symbol>((key << equal * letter_bits >> (64 - letter_bits)) + 1);
    Fork fork(depth + equal, letter, false);
    if constexpr (!all_full) {
      // The suffix before is the shorter one wherever length decides, and its padding is code 0.
      const unsigned lcp = std::min(layout.skip + equal, layout.length(previous));
      const unsigned code = (letter - 1U) * static_cast<unsigned>(lcp == layout.skip + equal);
      fork = Fork(tie.depth + lcp, static_cast<Symbol>((code + 1) * (lcp != layout.length(key))),
                  lcp == layout.length(previous));
    }
    rows[i] = {suffixes[layout.index(key)], fork};
    *tied = i;
    tied += fork.lcp() == depth + key_letters ? 1 : 0;
    previous = key;
  }
  note_ties({spare_.data(), tied}, {tie.first, 0, depth + key_letters});
}

// Makes ties of the `tied` rows of `within`, each of which ties with the row before it.
void GroupSorter::note_ties(std::span<const std::uint64_t> tied, Tie within) {
  Tie* next = next_ties_.extend(tied.size());
  std::uint32_t count = 1;
  for (std::size_t i = 0; i < tied.size(); ++i) {
    const auto row = static_cast<std::uint32_t>(tied[i]);
    const std::uint32_t goes_on = i + 1 < tied.size() && tied[i + 1] == row + 1 ? 1 : 0;
    *next = {within.first + row - count, count + 1, within.depth};
    next += goes_on ^ 1;
    count = count * goes_on + 1;
  }
  next_ties_.resize(static_cast<std::size_t>(next - next_ties_.data()));
}

}  // namespace sapwood
