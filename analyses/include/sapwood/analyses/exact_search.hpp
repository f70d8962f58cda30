// Exact pattern search in an index.
#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "sapwood/analyses/pattern_search.hpp"

namespace sapwood {

class BatchSearch;

struct SearchOptions {
  /// Occurrences kept per pattern: the first in suffix order, the forward strand's before others.
  Length max_hits = ~Length{0};
  /// About how many patterns will be searched in all. Many make it worth loading the whole index.
  Length expected_patterns = 0;
};

/// Finds every exact occurrence of patterns, in parallel. A pattern that has a wildcard has none.
class ExactSearch final : public PatternSearch {
 public:
  ExactSearch(const Index& index, const SearchOptions& options);
  ~ExactSearch() override;

  /// O(|p| + hits log hits) per pattern.
  void list(const Text& patterns, const Sink<Hit>& sink) override;
  /// Visits no occurrence if the index holds one document on one strand.
  void count(const Text& patterns, const Sink<PatternCount>& sink) override;
  Length cut_patterns() const override { return cut_patterns_; }
  Length wild_patterns() const override { return wild_patterns_; }

 private:
  struct Occurrences {
    RowRange rows;
    Position first;
  };

  std::vector<RecordNumber> look_up(const Text& patterns);
  std::vector<RecordNumber> share_out(RecordNumber begin, RecordNumber end) const;
  std::span<const Occurrences> found_for(RecordNumber pattern) const;
  template <class Result, class Report>
  void report_in_order(const Text& patterns, const Sink<Result>& sink, const Report& report);
  template <class Visit>
  bool visit_places(const Text& patterns, RecordNumber pattern, const Visit& visit) const;

  const Index& index_;
  SearchOptions options_;
  std::unique_ptr<BatchSearch> search_;
  std::size_t strands_ = 1;
  // For each pattern, one entry for each of its strands.
  std::vector<Occurrences> found_;
  Length cut_patterns_ = 0;
  std::atomic<Length> wild_patterns_ = 0;
};

/// Distinct pages that one search uses: of the tree, the rows, the text and their page tables.
struct PageStatistics {
  Length searches = 0;
  Length total = 0;
  Length most = 0;

  /// Adds a search from the root for each strand of each pattern. Nothing may have loaded the
  /// index in bulk, since what is in memory needs no pages.
  void measure(const Index& index, const Text& patterns);
};

}  // namespace sapwood
