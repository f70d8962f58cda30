#include "sapwood/sort/group_sorter.hpp"

#include <bit>

namespace sapwood {
namespace {

// Larger ties, such as the copies of a transposon, are mostly settled by their next few words.
constexpr std::uint32_t most_rows_for_pivot = 4;
constexpr Length most_depth_for_words = 100;

constexpr unsigned length_bits = 6;
constexpr unsigned symbol_bits = 9;
constexpr std::size_t prefetch_distance = 24;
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
        reach(skip + letters.letters_in(64 - length_bits - index_bits)) {}

  unsigned length(std::uint64_t key) const { return key >> index_bits & ((1U << length_bits) - 1); }
  std::size_t index(std::uint64_t key) const { return key & ((1U << index_bits) - 1); }

  unsigned index_bits;
  // Letters that the group has in common after padding, which the key leaves out.
  unsigned skip;
  // Letters that the key accounts for, the skipped ones included.
  unsigned reach;
};

void GroupSorter::sort(const Extension& extension, std::span<Row> rows, unsigned prefix_length) {
  extension_ = &extension;
  letters_ = extension.letters();
  rows_ = rows;
  if (keys_.size() < rows.size()) {
    keys_.resize(rows.size());
    unsorted_.resize(rows.size());
  }
  next_ties_.clear();
  if (!rows.empty()) sort_by_word({0, static_cast<std::uint32_t>(rows.size()), 0}, prefix_length);
  while (!next_ties_.empty()) {
    ties_.swap(next_ties_);
    next_ties_.clear();
    for (std::size_t i = 0; i < ties_.size(); ++i) {
      const Tie soon = ties_[std::min(i + ties_ahead, ties_.size() - 1)];
      for (const Row row : rows_.subspan(soon.first, std::min(soon.count, 8U))) {
        letters_.prefetch(row.position() + soon.depth);
      }
      resolve(ties_[i]);
    }
  }
}

void GroupSorter::resolve(Tie tie) {
  if (tie.count == 2) {
    sort_pair(tie);
  } else if (tie.count > most_rows_for_pivot && tie.depth < most_depth_for_words) {
    sort_by_word(tie, 0);
  } else {
    sort_by_pivot(tie);
  }
}

void GroupSorter::sort_by_word(Tie tie, unsigned skip) {
  const KeyLayout layout(letters_, tie.count, skip);
  make_keys(tie, layout);
  kernels::sort_distinct({keys_.data(), tie.count});
  emit_by_word(tie, layout);
}

// The first round also notes each suffix's preceding letter, while its cache line is at hand.
void GroupSorter::make_keys(Tie tie, const KeyLayout& layout) {
  const LetterView letters = letters_;
  const KeyLayout fields = layout;
  const Row* rows = &rows_[tie.first];
  const unsigned bits = letters.letter_bits();
  const auto top_letters = [&](Length count) { return ~(~std::uint64_t{0} >> count * bits); };
  const std::uint64_t whole = top_letters(fields.reach - fields.skip);
  for (std::size_t i = 0; i < tie.count; ++i) {
    letters.prefetch(rows[std::min<std::size_t>(i + prefetch_distance, tie.count - 1)].position() +
                     tie.depth);
    const Position at = rows[i].position() + tie.depth;
    std::uint64_t key = letters.window(at + fields.skip) & whole;
    Length length = fields.reach;
    Symbol preceding = symbol_of(letters.code(at - 1));
    if (!letters.surely_letters(at - 1, fields.reach + 1)) [[unlikely]] {
      length = letters.run_length(at, fields.reach);
      key &= top_letters(length - std::min<Length>(length, fields.skip));
      preceding = letters.symbol(at - 1);
    }
    keys_[i] = key | length << fields.index_bits | i;
    unsorted_[i] = tie.depth == 0 ? Suffix(at, preceding) : rows[i].suffix;
  }
}

void GroupSorter::emit_by_word(Tie tie, const KeyLayout& layout) {
  const LetterView letters = letters_;
  const KeyLayout fields = layout;
  const unsigned bits = letters.letter_bits();
  Row* rows = &rows_[tie.first];
  rows[0].suffix = unsorted_[fields.index(keys_[0])];
  std::uint32_t run_start = 0;
  const auto end_run = [&](std::uint32_t end) {
    if (end - run_start > 1) {
      next_ties_.push_back({tie.first + run_start, end - run_start, tie.depth + fields.reach});
    }
    run_start = end;
  };
  for (std::uint32_t i = 1; i < tie.count; ++i) {
    const std::uint64_t key = keys_[i];
    const std::uint64_t previous = keys_[i - 1];
    const unsigned equal =
        fields.skip + letters.letters_in(static_cast<unsigned>(std::countl_zero(key ^ previous)));
    // The suffix before is the shorter one wherever length decides.
    const unsigned lcp = std::min(equal, fields.length(previous));
    const std::uint64_t rest = lcp < fields.skip ? 0 : key << (lcp - fields.skip) * bits;
    const Symbol branch =
        lcp == fields.length(key) ? no_letter : symbol_of(static_cast<Code>(rest >> (64 - bits)));
    rows[i] = {unsorted_[fields.index(key)],
               Fork(tie.depth + lcp, branch, lcp == fields.length(previous))};
    if (lcp < fields.reach) end_run(i);
  }
  end_run(tie.count);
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
  if (partings_.size() < tie.count) partings_.resize(tie.count);
  for (std::size_t i = 0; i < tie.count; ++i) {
    letters_.prefetch(rows[std::min<std::size_t>(i + 8, tie.count - 1)].position() + tie.depth);
    const Parting parting = i == chosen ? Parting{limit, at_limit, at_limit}
                                        : part(rows[i].position() + tie.depth, pivot, limit);
    const Length rank =
        parting.own > parting.pivot ? 2 * limit + 1 - parting.shared : parting.shared;
    keys_[i] = (rank << symbol_bits | parting.own) << index_bits | i;
    unsorted_[i] = rows[i].suffix;
    partings_[i] = parting;
  }
  kernels::sort_distinct({keys_.data(), tie.count});
  emit_by_pivot(tie, index_bits);
}

void GroupSorter::emit_by_pivot(Tie tie, unsigned index_bits) {
  Row* rows = &rows_[tie.first];
  const std::uint64_t index_mask = (std::uint64_t{1} << index_bits) - 1;
  rows[0].suffix = unsorted_[keys_[0] & index_mask];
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
        unsorted_[keys_[i] & index_mask],
        Fork(tie.depth + std::min(current.shared, previous.shared), branch, before == no_letter)};
    if ((keys_[i] ^ keys_[i - 1]) > index_mask) end_run(i);
    previous = current;
  }
  end_run(tie.count);
}

}  // namespace sapwood
