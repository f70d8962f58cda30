// Finds MEMs in an index by seed and extend, from evenly spaced seeds of the query.
#pragma once

#include <map>
#include <vector>

#include "matches/match_passes.hpp"
#include "sapwood/analyses/mems.hpp"

namespace sapwood::detail {

/// Seed i is the `length` letters at query position i * step. Every long enough match holds a
/// seed, and is found from its first.
struct MemSeeding {
  MemSeeding(const Index& reference, const MemOptions& options);

  Length length = 0;
  Length step = 0;
  /// A seed with more copies than this in the reference is frequent, and otherwise rare.
  Length most_rare_copies = 0;
};

/// Finds the maximal exact matches of a range of seeds, in order and some at a time.
///
/// The copies of a rare seed are extended both ways. Those of a frequent seed would mostly belong
/// to matches that are too short or were found before. So each start from just after the previous
/// seed up to this one is searched by itself, for min_length letters. Of the rows found, only the
/// left-maximal ones are extended: those whose BWT symbol is not the letter before the start.
class MemScan {
 public:
  MemScan(const Matcher& matcher, const MemSeeding& seeding, const MemOptions& options)
      : matcher_(matcher), seeding_(seeding), options_(options) {}

  /// Takes the matches that start in a stretch, and whose first seed is one of `words`.
  void start(Stretch starts, WordRange words);
  bool done() const { return next_seed_ == end_seed_; }
  /// Replaces matches() by the next ones.
  void advance();
  std::span<const Match> matches() const { return placed_; }
  std::span<const RawMatch> found() const { return found_; }

 private:
  void scan_batch();
  void extend_rare(Position seed, const Locus& locus);
  void search_starts(Position seed);
  void extend_left_maximal(Position start, RowRange rows);
  std::span<const Position> scan_rows(RowRange rows, Symbol bwt_symbol);
  std::span<const Position> left_maximal(RowRange rows, Symbol bwt_symbol);
  void drop_frequent(std::size_t first_match);

  const Matcher& matcher_;
  const MemSeeding& seeding_;
  const MemOptions& options_;
  Stretch starts_;
  WordRange words_;
  Length next_seed_ = 0;
  Length end_seed_ = 0;
  std::vector<RawMatch> found_;
  std::vector<Match> placed_;
  std::vector<Position> positions_;
  std::vector<Row> rows_;
  // For large LCP intervals in which nearly all rows have one BWT symbol, the positions of the
  // other rows. The key is the first row and that symbol.
  std::map<std::pair<RowNumber, Symbol>, std::vector<Position>> exceptions_;
};

}  // namespace sapwood::detail
