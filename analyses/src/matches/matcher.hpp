// The searches and longest common extensions (LCEs) from which MEMs, MUMs and matching statistics
// are built.
#pragma once

#include "sapwood/analyses/detail/tuning.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"
#include "sort/lce.hpp"
#include "tree/batch_search.hpp"

namespace sapwood::detail {

/// An exact match by its positions in the two texts, before its records are looked up.
struct RawMatch {
  Position query;
  Position reference;
  Length length = 0;

  friend auto operator<=>(const RawMatch&, const RawMatch&) = default;
};

/// Gives a match by record, offset and strand. It needs no index, and so no Matcher.
inline Match place_match(const Text& reference, const Text& query, const RawMatch& match) {
  return {query.place_of(match.query, match.length),
          reference.place_of(match.reference, match.length), match.length};
}

/// Looks for stretches of a query text in a reference, at a cost that does not grow with their
/// length: the tree gives the rows that share a stretch's first letters, and a binary search by LCE
/// queries does the rest. Thread-safe.
class Matcher {
 public:
  /// Throws std::invalid_argument unless the reference is in the query's alphabet.
  Matcher(const Index& reference, const Text& query, Length expected_probes,
          const MatchTuning& tuning);

  /// Throws std::invalid_argument if `text` holds both strands.
  static void expect_forward(const Text& text, const std::string& role);

  Length expected_probes() const { return expected_probes_; }
  const RowTable& rows() const { return reference_.tree().rows; }
  const LetterView& query() const { return query_letters_; }
  const LetterView& reference() const { return reference_letters_; }

  /// The query's letters from `at` on, up to the next sentinel and at most `limit` of them.
  Pattern stretch(Position at, Length limit = ~Length{0}) const {
    return {{&query_letters_, at}, query_letters_.sentinel_distance(at, limit)};
  }

  /// Searches for patterns of at most probe_length letters.
  void probe(std::span<const Pattern> patterns, std::span<Locus> loci) const {
    search_.find(patterns, loci);
  }
  /// The locus of `whole`, given that of a prefix of it, which occurs.
  Locus deepen(Pattern whole, const Locus& prefix) const;
  /// Searches for stretches of any length.
  void find(std::span<const Pattern> stretches, std::span<Locus> loci) const;

  /// The first of `rows` whose suffix is not less than `pattern`.
  RowNumber first_not_less(Pattern pattern, RowRange rows) const {
    return bound(pattern, rows, false);
  }

  /// The LCE of a query position and a reference position, up to `limit`.
  Length extend_right(Position in_query, Position in_reference, Length limit = ~Length{0}) const {
    return lce_(in_query, in_reference, limit);
  }
  /// How many letters just before the two positions are equal, up to `limit`.
  Length extend_left(Position in_query, Position in_reference, Length limit) const {
    return common_suffix({&query_letters_, in_query}, {&reference_letters_, in_reference}, limit);
  }

  /// Returns `position`, which was read from the reference's rows, or throws DamagedIndex.
  Position checked(Position position) const {
    expect_intact(position.value < reference_letters_.size(), "a position lies outside the text");
    return position;
  }

  Match place(const RawMatch& match) const { return place_match(reference_.text(), query_, match); }

 private:
  RowNumber bound(Pattern pattern, RowRange range, bool past_equal) const;

  const Index& reference_;
  const Text& query_;
  Length expected_probes_;
  BatchSearch search_;
  LetterView reference_letters_;
  LetterView query_letters_;
  Length probe_length_;
  Lce lce_;
};

}  // namespace sapwood::detail
