// Marks forks and repeated k-mers in one scan of the rows, cuts the text at the marks, and counts
// occurrences in a second scan.

#include "kmers/kmer_paths.hpp"

#include "base/position_set.hpp"
#include "kmers/kmer_scan.hpp"
#include "rows/subtree_scan.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood::detail {
namespace {

class PathFinder {
 public:
  PathFinder(const Index& index, const DeBruijnOptions& options)
      : index_(index),
        options_(options),
        k_(options.kmer_length),
        both_strands_(index.text().strands == Strands::both && !options.forward_only),
        letters_(index.text().letters.view()),
        repeated_(letters_.size()),
        forks_(letters_.size()) {}

  std::vector<KmerPath> find() {
    const SubtreeScan junctions = scan(k_ - 1);
    for_each_interval(junctions,
                      [&](std::span<const Row> rows) { mark(junctions.records(), rows); });
    std::vector<KmerPath> paths = cut_paths();
    const SubtreeScan kmers = scan(k_);
    for_each_interval(kmers,
                      [&](std::span<const Row> rows) { count(kmers.records(), rows, paths); });
    return paths;
  }

 private:
  SubtreeScan scan(Length depth) const {
    return {index_.text(),
            index_.tree().rows,
            {depth, options_.forward_only, false, options_.tuning.task_size}};
  }

  // Calls visit(rows) for each LCP interval of the scan, in parallel.
  template <class Visit>
  static void for_each_interval(const SubtreeScan& subtrees, const Visit& visit) {
    subtrees.for_each_part([&](std::span<const Row> rows) {
      for_each_subtree(rows, [&](std::size_t first, std::size_t end) {
        visit(rows.subspan(first, end - first));
      });
    });
  }

  Position forward_start(const RecordFinder& records, Row row, Length length) const {
    const Position start = records.origin_of(row.position()).start(length);
    expect_intact(start.value < letters_.size(), "a suffix lies outside every record");
    return start;
  }

  // The first place of a k-mer, if that is on the strand of these rows. Otherwise the rows of its
  // reverse complement will do the work.
  std::optional<Position> first_place(const RecordFinder& records,
                                      std::span<const Row> rows) const {
    std::pair first(Position(~Length{0}), Strand::reverse);
    for (const Row row : rows) {
      const Origin origin = records.origin_of(row.position());
      first = std::min(first, {origin.start(k_), origin.strand});
    }
    return first.second == Strand::forward ? std::optional(first.first) : std::nullopt;
  }

  bool is_palindrome(Position at, Length length) const {
    return both_strands_ && length % 2 == 0 && compare_with_reverse(letters_, at, length) == 0;
  }

  // Takes all rows that start with one string of k - 1 letters. It is a fork if several k-mers end
  // or start with it, or if a path through it would turn back on itself.
  void mark(const RecordFinder& records, std::span<const Row> rows) {
    Symbol bwt_symbol = no_letter;
    bool fork = is_palindrome(rows.front().position(), k_ - 1);
    for (const Row row : rows) {
      const Symbol own = row.suffix.bwt_symbol();
      fork = fork || (own != no_letter && bwt_symbol != no_letter && own != bwt_symbol);
      if (own != no_letter) bwt_symbol = own;
    }
    Length kmers = 0;
    for (std::size_t first = 0, end = 1; first < rows.size(); first = end++) {
      while (end < rows.size() && rows[end].lcp() >= k_) ++end;
      const Position at = rows[first].position();
      if (letters_.sentinel_distance(at, k_) < k_) continue;
      ++kmers;
      if (end - first == 1) continue;
      fork = fork || is_palindrome(at, k_);
      mark_repeated(records, rows.subspan(first, end - first));
    }
    if (!fork && kmers < 2) return;
    for (const Row row : rows) forks_.insert(forward_start(records, row, k_ - 1));
  }

  void mark_repeated(const RecordFinder& records, std::span<const Row> rows) {
    const std::optional<Position> first = first_place(records, rows);
    if (!first) return;
    for (const Row row : rows) {
      const Position start = forward_start(records, row, k_);
      if (start != *first) repeated_.insert(start);
    }
  }

  std::vector<KmerPath> cut_paths() const {
    const Text& text = index_.text();
    std::vector<KmerPath> paths;
    for (RecordNumber record; record.value < text.records.size(); ++record) {
      Position at = text.start_of(record, Strand::forward);
      for (const Position end = at + text.record(record).length; at < end; ++at) {
        const Length to_sentinel = letters_.sentinel_distance(at, end - at);
        if (to_sentinel >= k_) cut_stretch(at, at + (to_sentinel - k_ + 1), paths);
        at += to_sentinel;
      }
    }
    return paths;
  }

  // Makes paths of the k-mers that start in [at, end). It skips the k-mers that came before, and
  // cuts at each fork.
  void cut_stretch(Position at, Position end, std::vector<KmerPath>& paths) const {
    Position repeat = at;
    while (at < end) {
      if (repeated_.contains(at)) {
        ++at;
        continue;
      }
      if (repeat <= at) repeat = std::min(repeated_.next(at, end), end);
      const Position next = std::min(forks_.next(at + 1, repeat), repeat);
      paths.push_back({at, next - at, next - at, forks_.contains(at), forks_.contains(next)});
      at = next;
    }
  }

  // Takes all rows of a repeated k-mer, and adds its further copies to the path that holds its
  // first.
  void count(const RecordFinder& records, std::span<const Row> rows,
             std::vector<KmerPath>& paths) const {
    const std::optional<Position> first = first_place(records, rows);
    if (!first) return;
    const Length places =
        is_palindrome(rows.front().position(), k_) ? rows.size() / 2 : rows.size();
    const auto after = std::ranges::upper_bound(paths, *first, {}, &KmerPath::start);
    expect_intact(after != paths.begin(), "a suffix lies outside every record");
    std::atomic_ref(after[-1].occurrences).fetch_add(places - 1, std::memory_order_relaxed);
  }

  const Index& index_;
  const DeBruijnOptions& options_;
  Length k_;
  bool both_strands_;
  LetterView letters_;
  // Forward positions at which a k-mer starts that came before, and at which a fork starts.
  PositionSet repeated_;
  PositionSet forks_;
};

}  // namespace

std::vector<KmerPath> find_kmer_paths(const Index& index, const DeBruijnOptions& options) {
  return PathFinder(index, options).find();
}

}  // namespace sapwood::detail
