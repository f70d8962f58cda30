// The searches that find where each new suffix belongs, and the row of each removed one.

#include "update/row_edits.hpp"

#include "tree/descent.hpp"

namespace sapwood {
namespace {

constexpr Length suffixes_per_search_task = 256;

// Loads the sections of which so many searches would read a good share anyway, page by page.
void prepare_for(const SuffixTree& tree, Length searches) {
  const std::uint64_t page_size = tree.rows.layout().page_size;
  const Length bytes = 4 * searches * page_size;
  if (bytes >= tree.records.size()) tree.records.all();
  if (bytes >= tree.letters.words.size() * sizeof(std::uint64_t)) tree.letters.view();
  if (searches * directory_fanout(page_size) >= tree.rows.page_count()) tree.rows.load_directory();
}

// The rows that start with a string that occurs, and the first of them that goes on with a letter
// greater than `next`, or their end.
struct Gap {
  RowRange rows;
  RowNumber at;
};

// `string` must occur. The gap is before all its rows if the first goes on with a greater letter.
// Otherwise it is found among the rows themselves if they are a slice, and else among the edges of
// their node.
Gap find_gap(const SuffixTree& tree, Pattern string, Symbol next) {
  const detail::Descent descent = detail::descend(tree, string);
  const RowRange rows = descent.rows;
  if (tree.letters.symbol(tree.rows.position(rows.first) + string.length) > next) {
    return {rows, rows.first};
  }
  if (rows.count < tree.rows.layout().rank_base) {
    std::vector<Row> slice(rows.count);
    tree.rows.read(rows.first, slice);
    for (std::size_t i = 1; i < slice.size(); ++i) {
      if (slice[i].lcp() == string.length && slice[i].fork.branch() > next)
        return {rows, rows.first + i};
    }
    return {rows, rows.end()};
  }
  NodeReader node(tree.records, descent.last_node);
  RowNumber at = rows.first + node.next().rows;
  while (node.depth() == string.length && node.has_next()) {
    const Edge edge = node.next();
    if (symbol_of(edge.letter) > next) return {rows, at};
    at += edge.rows;
  }
  return {rows, rows.end()};
}

// Where a new suffix belongs: before the old row `at`. `fork` is its fork from the old row before
// it, and `next` is the row `at` as it forks from the new suffix. Each holds only if no other new
// suffix comes between.
struct RowPlace {
  RowNumber at;
  Fork fork;
  Row next;
};

// `shared` is a length that the suffix is known to share with an old one, and becomes the longest.
RowPlace place(const SuffixTree& tree, Pattern suffix, Length& shared) {
  const LetterView& letters = *suffix.letters.letters;
  const Position start = suffix.letters.at;
  if (tree.rows.size() == 0) return {RowNumber(0), Fork(0, letters.symbol(start), true)};
  detail::Descent descent = detail::descend(tree, suffix);
  descent.verified = std::max(descent.verified, shared);
  shared = detail::conclude(tree, suffix, descent, tree.rows.position(descent.rows.first)).length;
  const auto [rows, at] = find_gap(tree, {suffix.letters, shared}, letters.symbol(start + shared));

  const bool last = at.value == tree.rows.size();
  Row next = last ? Row() : tree.rows.row(at);
  const Length before = at > rows.first ? shared : next.lcp();
  const Length after = at < rows.end() ? shared : next.lcp();
  expect_intact(std::max(before, after) <= shared, "an LCP is wrong");
  const Position previous = at.value == 0 ? empty_suffix : tree.rows.position(at - 1);
  next.fork = {after, tree.letters.symbol(next.position() + after),
               letters.is_sentinel(start + after)};
  return {at,
          Fork(before, letters.symbol(start + before),
               tree.letters.symbol(previous + before) == no_letter),
          next};
}

// Equal suffixes come first among the rows that start with them, in order of position.
RowNumber find_row(const SuffixTree& tree, Pattern suffix) {
  auto [rows, end] = find_gap(tree, suffix, no_letter);
  while (rows.first < end) {
    const RowNumber middle = rows.first + (end - rows.first) / 2;
    const Position found = tree.rows.position(middle);
    if (found == suffix.letters.at) return middle;
    if (found < suffix.letters.at) {
      rows.first = middle + 1;
    } else {
      end = middle;
    }
  }
  throw_damaged("the rows miss suffixes of the text");
}

std::vector<RowNumber> find_rows(const Index& index, std::span<const RecordNumber> records) {
  const Text& text = index.text();
  std::vector<Position> starts;
  // All views share their memory, so the last is good for every record.
  LetterView letters;
  for (const RecordNumber record : records) {
    const Position start = text.start_of(record, Strand::forward);
    const Length count = (text.record(record).length + 1) * text.strand_count() - 1;
    letters = text.letters.view(start, count);
    for (Position at = start; at < start + count; ++at) {
      if (!letters.is_sentinel(at)) starts.push_back(at);
    }
  }
  prepare_for(index.tree(), starts.size());
  std::vector<RowNumber> rows(starts.size());
  parallel_blocks(starts.size(), suffixes_per_search_task, [&](Length begin, Length end) {
    for (Length i = begin; i < end; ++i) {
      rows[i] =
          find_row(index.tree(), {{&letters, starts[i]}, letters.sentinel_distance(starts[i])});
    }
  });
  std::ranges::sort(rows);
  return rows;
}

}  // namespace

// Each new suffix is placed among the old ones by a search, in text order. Sorting the new ones
// then gives the order and the forks of those that fall into one gap.
std::vector<RowEdit> plan_insertion(const SuffixTree& tree, const Letters& added, Length offset,
                                    const SortOptions& options) {
  const LetterView letters = added.view();
  prepare_for(tree, added.size);
  std::vector<RowPlace> places(added.size);
  parallel_blocks(added.size, suffixes_per_search_task, [&](Length begin, Length end) {
    // As with matching statistics, a suffix's longest match is at most one letter shorter than that
    // of the suffix before it. So a record that is there already is not compared over and over.
    Length shared = 0;
    for (Position at(begin); at.value < end; ++at, shared -= std::min<Length>(shared, 1)) {
      const Length length = letters.sentinel_distance(at);
      if (length > 0) places[at.value] = place(tree, {{&letters, at}, length}, shared);
    }
  });
  std::vector<RowEdit> edits;
  const RowPlace* previous = nullptr;
  const auto end_gap = [&] {
    if (previous == nullptr || previous->at.value == tree.rows.size()) return;
    edits.push_back({previous->at, RowEdit::Kind::refork, previous->next});
  };
  const auto insert = [&](std::span<const Row> rows) {
    for (const Row row : rows) {
      const RowPlace& own = places[row.position().value];
      const bool same_gap = previous != nullptr && previous->at == own.at;
      expect_intact(previous == nullptr || previous->at <= own.at, "the suffixes are out of order");
      if (!same_gap) end_gap();
      const Suffix suffix(row.position() + offset, row.suffix.bwt_symbol());
      edits.push_back({own.at, RowEdit::Kind::insert, {suffix, same_gap ? row.fork : own.fork}});
      previous = &own;
    }
  };
  sort_suffixes<std::span<const Row>>(
      added, options, 0,
      [](std::span<const Row> rows, std::span<const Row>& range) { range = rows; }, insert);
  end_gap();
  return edits;
}

// The row after some erased ones gets the least of their LCPs and its own.
std::vector<RowEdit> plan_erasure(const Index& index, std::span<const RecordNumber> records) {
  const SuffixTree& tree = index.tree();
  const std::vector<RowNumber> rows = find_rows(index, records);
  std::vector<RowEdit> edits;
  for (std::size_t i = 0; i < rows.size();) {
    const RowNumber first = rows[i];
    Length lcp = ~Length{0};
    RowNumber end = first;
    for (; i < rows.size() && rows[i] == end; ++i, ++end) {
      edits.push_back({end, RowEdit::Kind::erase});
      lcp = std::min(lcp, tree.rows.row(end).lcp());
    }
    if (end.value == tree.rows.size()) break;
    Row next = tree.rows.row(end);
    lcp = std::min(lcp, next.lcp());
    const Position previous = first.value == 0 ? empty_suffix : tree.rows.position(first - 1);
    next.fork = {lcp, tree.letters.symbol(next.position() + lcp),
                 tree.letters.symbol(previous + lcp) == no_letter};
    edits.push_back({end, RowEdit::Kind::refork, next});
  }
  return edits;
}

void apply_edits(RowNumber first, std::span<const Row> rows, std::span<const RowEdit> edits,
                 std::vector<Row>& out) {
  const Row* next = rows.data();
  for (const RowEdit& edit : edits) {
    const Row* until = rows.data() + (edit.at - first);
    out.insert(out.end(), next, until);
    if (edit.kind != RowEdit::Kind::erase) out.push_back(edit.row);
    next = edit.kind == RowEdit::Kind::insert ? until : until + 1;
  }
  out.insert(out.end(), next, rows.data() + rows.size());
}

}  // namespace sapwood
