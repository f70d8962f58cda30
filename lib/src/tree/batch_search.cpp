// What a batch search loads beforehand, and its stages, each of which prefetches for the next.

#include "tree/batch_search.hpp"

#include <array>

#include "sapwood/base/budget.hpp"

namespace sapwood {
namespace {

// With this many rows for each entry, most prefixes lead straight to a slice.
constexpr Length rows_per_table_entry = 16;
constexpr std::uint64_t bytes_per_table_entry = 16;

// Prefetches a byte column of a slice as far as equal_bytes() reads it, which is 64 or 128 bytes.
void prefetch_column(const Byte* first, Length rows) {
  prefetch(first);
  prefetch(first + 63);
  prefetch(first + (rows > 64 ? 127 : 63));
}

}  // namespace

BatchSearch::BatchSearch(const SuffixTree& tree, Length expected) : tree_(tree) {
  const RowTable& rows = tree.rows;
  if (rows.size() == 0 || expected <= rows.page_count() / 16) return;
  expect_memory(tree.letters.bytes_to_load() + tree.records.bytes_to_load(), "searching");
  rows.load_directory();
  tree.letters.view();
  tree.records.all();
  prefixes_.emplace(tree, std::min({expected, rows.size() / rows_per_table_entry,
                                    memory_to_spare() / 8 / bytes_per_table_entry}));
  if (expected >= rows.page_count() && rows.stored_bytes() <= memory_to_spare()) {
    rows.fetch({RowNumber(0), rows.size()});
  }
}

void BatchSearch::find(std::span<const Pattern> patterns, std::span<Locus> loci) const {
  if (!prefixes_) {
    for (std::size_t i = 0; i < patterns.size(); ++i) loci[i] = sapwood::find(tree_, patterns[i]);
    return;
  }
  for (std::size_t done = 0; done < patterns.size(); done += batch_size) {
    const std::size_t count = std::min(batch_size, patterns.size() - done);
    find_batch(patterns.subspan(done, count), loci.subspan(done, count));
  }
}

// Takes one step for each pattern in turn, so that a record has time to arrive before it is read.
// `walking` lists the searches that are still at a record, and is kept without a branch.
void BatchSearch::walk_to_slices(std::span<const Pattern> patterns,
                                 detail::Descent* descents) const {
  for (const Pattern& pattern : patterns) prefixes_->prefetch(pattern);
  std::array<std::uint8_t, batch_size> walking{};
  std::size_t count = 0;
  const auto keep_if_walking = [&](std::size_t i) {
    prefetch(tree_.records.base() + (descents[i].at_record() ? descents[i].target : 0));
    walking[count] = static_cast<std::uint8_t>(i);
    count += descents[i].at_record() ? 1U : 0U;
  };
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    descents[i] = prefixes_->covers(patterns[i]) ? prefixes_->start(patterns[i])
                                                 : detail::Descent::from_root(tree_);
    keep_if_walking(i);
  }
  while (count > 0) {
    for (const std::size_t i : std::span(walking).first(std::exchange(count, 0))) {
      detail::step_down(tree_, patterns[i], descents[i]);
      keep_if_walking(i);
    }
  }
}

// The stages are: down the stored nodes, find the leaf page, search the slice, read the position,
// and compare with the text.
void BatchSearch::find_batch(std::span<const Pattern> patterns, std::span<Locus> loci) const {
  const std::size_t count = patterns.size();
  const RowTable& rows = tree_.rows;
  std::array<detail::Descent, batch_size> descents;
  std::array<Leaf, batch_size> leaves;
  std::array<LeafPage, batch_size> pages;
  const auto offset = [&](std::size_t i) { return descents[i].rows.first - leaves[i].rows.first; };

  walk_to_slices(patterns, descents.data());
  for (std::size_t i = 0; i < count; ++i) leaves[i] = rows.leaf_of(descents[i].rows.first);
  const auto prefetch_slice = [&](std::size_t i) {
    pages[i] = rows.open(leaves[i]);
    pages[i].prefetch_foot();
    prefetch_column(pages[i].lcp_bytes() + offset(i), descents[i].rows.count);
    prefetch_column(pages[i].branches() + offset(i), descents[i].rows.count);
  };
  // Asked for all at once, these would be more than the processor can fetch at a time.
  constexpr std::size_t slices_ahead = 6;
  for (std::size_t i = 0; i < std::min(count, slices_ahead); ++i) prefetch_slice(i);
  for (std::size_t i = 0; i < count; ++i) {
    if (i + slices_ahead < count) prefetch_slice(i + slices_ahead);
    if (descents[i].kind == EdgeKind::slice) {
      detail::search_slice(rows, leaves[i], pages[i], patterns[i], descents[i]);
    }
    if (offset(i) >= leaves[i].rows.count) {
      leaves[i] = rows.leaf_of(descents[i].rows.first);
      pages[i] = rows.open(leaves[i]);
    }
    pages[i].prefetch_position(offset(i));
  }
  const LetterView letters = tree_.letters.view();
  for (std::size_t i = 0; i < count; ++i) {
    loci[i].position = pages[i].position(offset(i));
    letters.prefetch(std::min(loci[i].position, Position(letters.size())));
  }
  for (std::size_t i = 0; i < count; ++i) {
    loci[i] = detail::conclude(tree_, patterns[i], descents[i], loci[i].position);
  }
}

}  // namespace sapwood
