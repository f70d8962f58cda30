// Skipping the rows that share too little, and filtering the rest into subtrees.

#include "rows/subtree_scan.hpp"

#include <stdexcept>

#include "rows/prefix_shards.hpp"

namespace sapwood {
namespace {

constexpr std::size_t rows_per_look = 32;

// A row is *shallow* if its LCP is below `least`, and a *look* is rows_per_look rows, whose
// greatest LCP the compiler finds with vectors. Returns the end of the looks from `first` on that
// are all shallow, or with `shallow` false, that each have a deep row. Rows too few for a look
// count as deep.
std::size_t skip_looks(const Byte* lcps, std::size_t first, std::size_t end, Byte least,
                       bool shallow) {
  for (; first + rows_per_look <= end; first += rows_per_look) {
    Byte greatest = 0;
    for (std::size_t i = 0; i < rows_per_look; ++i) greatest = std::max(greatest, lcps[first + i]);
    if ((greatest < least) != shallow) return first;
  }
  return shallow ? first : end;
}

// Appends rows in place, and takes back each that turns out to share too little with either
// neighbour. Which rows do is a toss of a coin, so nothing branches on it.
class SubtreeFilter {
 public:
  SubtreeFilter(Buffer<Row>& rows, Length min_depth) : rows_(rows), min_depth_(min_depth) {}

  void add(std::span<const Row> fresh) {
    Row* rows = rows_.data();
    std::size_t kept = kept_;
    bool alone = alone_;
    for (Row row : fresh) {
      const bool starts = row.lcp() < min_depth_;
      kept -= static_cast<unsigned>(alone) & static_cast<unsigned>(starts);
      row.fork = starts ? Fork() : row.fork;
      rows[kept++] = row;
      alone = starts;
    }
    kept_ = kept;
    alone_ = alone;
  }

  // Room for more rows, right after those that were kept.
  std::span<Row> room(std::size_t count) {
    rows_.resize(kept_ + count);
    return rows_.span().last(count);
  }

  bool started() const { return kept_ > 0; }
  void finish() { rows_.resize(kept_ - (alone_ ? 1 : 0)); }

 private:
  Buffer<Row>& rows_;
  Length min_depth_;
  std::size_t kept_ = 0;
  bool alone_ = false;
};

// Drops the subtrees whose rows all have the same letter as their BWT symbol. They are not
// left-maximal.
void drop_left_extensible(Buffer<Row>& rows) {
  std::size_t kept = 0;
  std::size_t first = 0;
  Symbol letter = no_letter;
  bool varied = true;
  for (const Row row : rows.span()) {
    if (row.lcp() == 0) {
      first = kept = varied ? kept : first;
      letter = row.suffix.bwt_symbol();
      varied = letter == no_letter;
    }
    varied = varied || row.suffix.bwt_symbol() != letter;
    rows[kept++] = row;
  }
  rows.resize(varied ? kept : first);
}

}  // namespace

SubtreeScan::SubtreeScan(const Text& text, const RowTable& rows, const ScanOptions& options)
    : table_(rows), options_(options), text_size_(text.letters.size), records_(text) {
  if (options.min_depth == 0 || options.rows_per_part == 0) {
    throw std::invalid_argument("the least length and the rows per part must be at least 1");
  }
  share_ = rows_of_shard_by_prefix(text.letters, rows, options.min_depth, options.shard);
  parts_ = divide_up(share_.count, options.rows_per_part);
  if (text.strands == Strands::forward) options_.forward_only = false;
  expect_intact(rows.size() == 0 || text.records.size() > 0, "a suffix lies outside every record");
  rows.load_directory();
}

void SubtreeScan::read(std::size_t part, SubtreeRows& rows) const {
  const RowNumber first = share_.first + part * options_.rows_per_part;
  collect({first, std::min(options_.rows_per_part, share_.end() - first)}, rows);
  Length reach = 0;
  for (const Row row : rows.span()) reach = std::max(reach, row.position().value + row.lcp());
  expect_intact(reach < text_size_, "a row lies outside the text");
  if (options_.forward_only) drop_reverse_strand(rows);
  if (options_.left_maximal_only) drop_left_extensible(rows);
}

void SubtreeScan::for_each_part(const std::function<void(std::span<const Row>)>& visit) const {
  parallel_in_order<SubtreeRows>(
      parts(),
      [&](std::size_t part, SubtreeRows& rows) {
        read(part, rows);
        visit(rows.span());
      },
      [](std::size_t, const Buffer<Row>&) {});
}

void SubtreeScan::collect(RowRange part, Buffer<Row>& rows) const {
  const auto starts_subtree = [&](Row row) { return row.lcp() < options_.min_depth; };
  SubtreeFilter filter(rows, options_.min_depth);
  Bytes spare;
  table_.will_read(part);
  table_.for_each_page(part, [&](const LeafPage& page, std::size_t first, std::size_t count) {
    const Byte least = LeafPage::short_lcp(options_.min_depth);
    const Byte* lcps = page.short_lcps(spare);
    for (const std::size_t end = first + count; first < end;) {
      // Of rows that are all shallow, only the last can start a subtree.
      const std::size_t deep = skip_looks(lcps, first, end, least, true);
      const std::size_t from = deep > first ? deep - 1 : deep;
      first = skip_looks(lcps, deep, end, least, false);
      const std::span<Row> fresh = filter.room(first - from);
      page.read(from, fresh);
      // The first rows may end a subtree of an earlier part.
      filter.add({filter.started() ? fresh.begin() : std::ranges::find_if(fresh, starts_subtree),
                  fresh.end()});
    }
  });
  table_.release(part);
  // The last subtree may run on, in steps that double.
  RowRange more{part.end(), 0};
  for (bool open = filter.started(); open && more.end().value < table_.size();) {
    more = {more.end(), std::min({2 * more.count + 16, options_.rows_per_part,
                                  table_.size() - more.end().value})};
    const std::span<Row> fresh = filter.room(more.count);
    more.count == options_.rows_per_part ? table_.read_once(more.first, fresh)
                                         : table_.read(more.first, fresh);
    const auto end = std::ranges::find_if(fresh, starts_subtree);
    open = end == fresh.end();
    filter.add({fresh.begin(), end});
  }
  filter.finish();
}

// Across rows that are left out, the LCP is the least of theirs.
void SubtreeScan::drop_reverse_strand(Buffer<Row>& rows) const {
  std::size_t kept = 0;
  Length lcp = 0;
  for (const Row row : rows.span()) {
    lcp = std::min(lcp, row.lcp());
    if (records_.origin_of(row.position()).strand == Strand::reverse) continue;
    rows[kept++] = {row.suffix, Fork(std::exchange(lcp, position_mask), no_letter, false)};
  }
  SubtreeFilter filter(rows, options_.min_depth);
  filter.add(rows.span().first(kept));
  filter.finish();
}

}  // namespace sapwood
