#include "sapwood/sort/group_sorter.hpp"

#include <bit>

namespace sapwood {
namespace {

// Larger ties, such as the copies of a transposon, are mostly settled by their next few words.
constexpr std::uint32_t most_rows_for_pivot = 8;
constexpr Length most_depth_for_words = 100;

constexpr unsigned symbol_bits = 9;
constexpr std::size_t rows_ahead = 16;
constexpr std::size_t ties_ahead = 8;

unsigned index_bits_for(std::uint32_t count) {
  return static_cast<unsigned>(std::bit_width(count - 1));
}

}  // namespace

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

void GroupSorter::sort(const Extension& extension, std::span<const ListedSuffix> suffixes,
                       unsigned prefix_length, std::span<Row> rows) {
  if (rows.empty()) return;
  extension_ = &extension;
  letters_ = extension.letters();
  rows_ = rows;
  if (keys_.size() < rows.size()) keys_.resize(rows.size());
  next_ties_.resize(0);
  sort_by_heads({0, static_cast<std::uint32_t>(rows.size()), 0}, suffixes.data(), prefix_length);
  while (!next_ties_.empty()) {
    std::swap(ties_, next_ties_);
    next_ties_.resize(0);
    for (std::size_t i = 0; i < ties_.size(); ++i) {
      const Tie soon = ties_[std::min(i + ties_ahead, ties_.size() - 1)];
      for (const Row row : rows_.subspan(soon.first, std::min(soon.count, 8U))) {
        letters_.prefetch_run(row.position() + soon.depth);
      }
      resolve(ties_[i]);
    }
  }
}

void GroupSorter::resolve(Tie tie) {
  if (tie.count == 2) return sort_pair(tie);
  if (unsorted_.size() < tie.count) {
    unsorted_.resize(tie.count);
    partings_.resize(tie.count);
  }
  if (tie.count > most_rows_for_pivot && tie.depth < most_depth_for_words) {
    sort_by_next_word(tie);
  } else {
    sort_by_pivot(tie);
  }
}

void GroupSorter::sort_by_next_word(Tie tie) {
  const LetterView letters = letters_;
  const Row* rows = &rows_[tie.first];
  for (std::size_t i = 0; i < tie.count; ++i) {
    letters.prefetch_run(rows[std::min<std::size_t>(i + rows_ahead, tie.count - 1)].position() +
                         tie.depth);
    unsorted_[i] = {letters, rows[i].suffix, tie.depth, 0};
  }
  sort_by_heads(tie, unsorted_.data(), 0);
}

void GroupSorter::sort_by_heads(Tie tie, const ListedSuffix* suffixes, unsigned skip) {
  const KeyLayout layout(letters_, tie.count, skip);
  const std::uint64_t kept_letters = letters_.first_letters(layout.reach - skip);
  std::uint64_t* keys = keys_.data();
  for (std::size_t i = 0; i < tie.count; ++i) {
    const Length length = std::min<Length>(suffixes[i].length(), layout.reach);
    keys[i] = (suffixes[i].head & kept_letters) | length << layout.index_bits | i;
  }
  kernels::sort_distinct({keys, tie.count});
  if (letters_.letter_bits() == 2) {
    emit_by_heads<2>(tie, suffixes, layout);
  } else {
    emit_by_heads<8>(tie, suffixes, layout);
  }
}

// Whether neighbours tie is a toss of a coin, so nothing branches on it: a tie is written for each
// row, and kept by moving on.
template <unsigned letter_bits>
void GroupSorter::emit_by_heads(Tie tie, const ListedSuffix* suffixes, KeyLayout layout) {
  const std::uint64_t* keys = keys_.data();
  Row* rows = &rows_[tie.first];
  Tie* next_tie = next_ties_.extend(tie.count / 2 + 1);
  std::uint32_t run_start = 0;
  const auto note_run = [&](std::uint32_t end, bool ends) {
    *next_tie = {tie.first + run_start, end - run_start, tie.depth + layout.reach};
    next_tie += static_cast<unsigned>(ends) & static_cast<unsigned>(end - run_start > 1);
    run_start += (end - run_start) * static_cast<unsigned>(ends);
  };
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
    note_run(i, lcp < layout.reach);
    previous = key;
  }
  note_run(tie.count, true);
  next_ties_.resize(static_cast<std::size_t>(next_tie - next_ties_.data()));
}

GroupSorter::Parting GroupSorter::part(Position suffix, Position pivot, Length limit) const {
  const Length own_length = letters_.run_length(suffix);
  const Length shared = extension_->common_prefix(suffix, pivot, std::min(own_length, limit));
  return {shared, shared == own_length ? no_letter : symbol_of(letters_.code(suffix + shared)),
          letters_.symbol(pivot + shared)};
}

void GroupSorter::sort_pair(Tie tie) {
  Row* rows = &rows_[tie.first];
  const Suffix first = rows[0].suffix;
  const Suffix second = rows[1].suffix;
  const Position pivot = first.position() + tie.depth;
  const Parting parting = part(second.position() + tie.depth, pivot, letters_.run_length(pivot));
  const bool swap = parting.own < parting.pivot;
  rows[0].suffix = swap ? second : first;
  rows[1] = {swap ? first : second,
             Fork(tie.depth + parting.shared, std::max(parting.own, parting.pivot),
                  std::min(parting.own, parting.pivot) == no_letter)};
}

// A key holds, from the top: a rank that rises with `shared` up to the pivot and falls after it,
// the suffix's letter where it leaves, and its index.
void GroupSorter::sort_by_pivot(Tie tie) {
  const Row* rows = &rows_[tie.first];
  const unsigned index_bits = index_bits_for(tie.count);
  const std::size_t chosen = (scramble(tie.first + tie.depth) >> 32) * tie.count >> 32;
  const Position pivot = rows[chosen].position() + tie.depth;
  const Length farthest = (Length{1} << (62 - symbol_bits - index_bits)) - 1;
  const Length limit = letters_.run_length(pivot, farthest);
  const Symbol at_limit = letters_.symbol(pivot + limit);
  for (std::size_t i = 0; i < tie.count; ++i) {
    letters_.prefetch_run(rows[std::min<std::size_t>(i + rows_ahead, tie.count - 1)].position() +
                          tie.depth);
    const Parting parting = i == chosen ? Parting{limit, at_limit, at_limit}
                                        : part(rows[i].position() + tie.depth, pivot, limit);
    const Length rank =
        parting.own > parting.pivot ? 2 * limit + 1 - parting.shared : parting.shared;
    keys_[i] = (rank << symbol_bits | parting.own) << index_bits | i;
    unsorted_[i].suffix = rows[i].suffix;
    partings_[i] = parting;
  }
  kernels::sort_distinct({keys_.data(), tie.count});
  emit_by_pivot(tie, index_bits);
}

void GroupSorter::emit_by_pivot(Tie tie, unsigned index_bits) {
  Row* rows = &rows_[tie.first];
  const std::uint64_t index_mask = (std::uint64_t{1} << index_bits) - 1;
  rows[0].suffix = unsorted_[keys_[0] & index_mask].suffix;
  Parting previous = partings_[keys_[0] & index_mask];
  std::uint32_t run_start = 0;
  const auto end_run = [&](std::uint32_t end) {
    if (end - run_start > 1 && previous.own != no_letter) {
      next_ties_.push_back(
          {tie.first + run_start, end - run_start, tie.depth + previous.shared + 1});
    }
    run_start = end;
  };
  for (std::uint32_t i = 1; i < tie.count; ++i) {
    const Parting current = partings_[keys_[i] & index_mask];
    // Where one of two neighbours leaves the pivot, the other still has the pivot's letter.
    const Symbol branch = current.shared <= previous.shared ? current.own : previous.pivot;
    const Symbol before = previous.shared <= current.shared ? previous.own : current.pivot;
    rows[i] = {
        unsorted_[keys_[i] & index_mask].suffix,
        Fork(tie.depth + std::min(current.shared, previous.shared), branch, before == no_letter)};
    if ((keys_[i] ^ keys_[i - 1]) > index_mask) end_run(i);
    previous = current;
  }
  end_run(tie.count);
}

}  // namespace sapwood
