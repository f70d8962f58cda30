// Reads the k-mers of a text off its rows, in sorted order and for any k.
#pragma once

#include <functional>

#include "rows/row_table.hpp"
#include "sapwood/analyses/kmers.hpp"
#include "text/record_finder.hpp"

namespace sapwood::detail {

/// All rows that start with one k-mer.
struct KmerRows {
  Kmer kmer;
  RowRange rows;
  /// It is its own reverse complement, and both strands count.
  bool palindrome = false;
};

/// Finds the k-mers that are asked for. The rows of a k-mer are a range within which every LCP is k
/// or more.
///
/// Unlike a SubtreeScan it takes single rows too, and holds no more than a part's rows however
/// frequent a k-mer is. Thread-safe.
class KmerScan {
 public:
  struct Scratch {
    Buffer<Row> rows;
    std::vector<KmerRows> kmers;
    std::vector<Place> places;
  };

  KmerScan(const Index& index, const KmerOptions& options);

  std::size_t parts() const { return divide_up(table_.size(), options_.tuning.task_size); }
  /// The k-mers whose first row is in a part, in order. They last as long as `scratch` is unused.
  std::span<const KmerRows> read(std::size_t part, Scratch& scratch) const;
  /// A k-mer's places, in input order.
  std::span<const Place> places(const KmerRows& kmer, Scratch& scratch) const;

 private:
  Length counted(Position row) const;
  void finish_last(KmerRows& last, Buffer<Row>& rows) const;
  bool accept(KmerRows& found) const;

  const RowTable& table_;
  KmerOptions options_;
  LetterView letters_;
  bool both_strands_;
  bool skips_reverse_;
  RecordFinder records_;
};

/// How the `length` bases from `at` on compare with their reverse complement. O(length), and O(1)
/// unless they are nearly a palindrome.
std::strong_ordering compare_with_reverse(const LetterView& letters, Position at, Length length);

}  // namespace sapwood::detail
