// Pattern search with mismatches (Hamming distance) and IUPAC codes.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "sapwood/analyses/detail/tuning.hpp"
#include "sapwood/analyses/pattern_search.hpp"

namespace sapwood {

struct ApproximateOptions {
  /// The most substitutions in a hit. A wildcard in the pattern or in the text counts as one.
  Length mismatches = 0;
  /// IUPAC codes in a pattern stand for their bases. DNA only.
  bool degenerate = false;
  /// Hits kept per pattern: those with the fewest mismatches, and of equals the first.
  Length max_hits = ~Length{0};
  /// About how many patterns will be searched in all. Many make it worth loading the whole index.
  Length expected_patterns = 0;
  detail::SearchCosts costs;
  /// Every record is a circle, so a hit may run over its end and on from its start, though not
  /// over a letter twice. Distances to anchors are then the shorter way round.
  bool circular = false;
};

/// Finds every place where patterns lie within a record with few enough mismatches, in parallel.
///
/// Pigeonhole seeds, one of which each such place must hold, are looked up in the tree, and their
/// occurrences are verified on the packed letters. A pattern costs at most about one scan of the
/// text. Memory holds one pattern's hits for each thread.
class ApproximateSearch final : public PatternSearch {
 public:
  /// Throws std::invalid_argument if codes are to be degenerate in something other than DNA.
  ApproximateSearch(const Index& index, const ApproximateOptions& options);
  ApproximateSearch(ApproximateSearch&& other) noexcept;
  ~ApproximateSearch() override;

  /// From now on, keeps only hits that start at most `distance` from the start of a hit of one of
  /// `anchors` in the same record. Those are searched for as patterns are, but with no max_hits.
  void keep_near(const Text& anchors, Length distance);

  void list(const Text& patterns, const Sink<Hit>& sink) override;
  void count(const Text& patterns, const Sink<PatternCount>& sink) override;
  Length cut_patterns() const override { return cut_patterns_; }
  /// Counts the patterns that have more wildcards than the mismatches that are allowed.
  Length wild_patterns() const override { return wild_patterns_; }

 private:
  struct Parts;

  template <class Result, class Push>
  void search(const Text& patterns, const Sink<Result>& sink, const Push& push);
  Length prepare(const Text& patterns);
  bool is_too_wild(const Text& patterns, const LetterView& letters, RecordNumber pattern) const;
  bool is_near(const Place& place) const;
  bool select(std::vector<Hit>& hits) const;

  const Index& index_;
  ApproximateOptions options_;
  std::unique_ptr<Parts> parts_;
  // The starts of the anchors' hits, in order and all on the forward strand.
  std::optional<std::vector<Place>> anchors_;
  Length distance_ = 0;
  Length cut_patterns_ = 0;
  Length wild_patterns_ = 0;
};

}  // namespace sapwood
