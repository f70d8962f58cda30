// The binary searches that carry a match on from where the search in the tree ended.

#include "matches/matcher.hpp"

#include <stdexcept>
#include <vector>

namespace sapwood::detail {

Matcher::Matcher(const Index& reference, const Text& query, Length expected_probes,
                 const MatchTuning& tuning)
    : reference_(reference),
      query_(query),
      expected_probes_(expected_probes),
      search_(reference.tree(), expected_probes),
      reference_letters_(reference.text().letters.view()),
      query_letters_(query.letters.view()),
      probe_length_(tuning.probe_length),
      lce_(query.letters, reference.text().letters, tuning.extension) {
  if (reference.text().alphabet() != query.alphabet()) {
    throw std::invalid_argument("the reference and the query have different alphabets");
  }
  reference.text().load_records();
  query.load_records();
}

// The first row of `range` whose suffix is not less than `pattern`. With `past_equal`, the suffixes
// that start with `pattern` count as less.
RowNumber Matcher::bound(Pattern pattern, RowRange range, bool past_equal) const {
  while (range.count > 0) {
    const RowNumber middle = range.first + range.count / 2;
    const Position suffix = checked(rows().position(middle));
    const Length shared = extend_right(pattern.letters.at, suffix, pattern.length);
    const bool before = shared == pattern.length ? past_equal
                                                 : reference_letters_.symbol(suffix + shared) <
                                                       symbol_of(pattern.letters[shared]);
    range = before ? RowRange{middle + 1, range.end() - middle - 1}
                   : RowRange{range.first, middle - range.first};
  }
  return range.first;
}

Locus Matcher::deepen(Pattern whole, const Locus& prefix) const {
  if (whole.length == prefix.length) return prefix;
  const RowRange range = prefix.rows;
  if (range.count == 1) {
    const Length length = extend_right(whole.letters.at, prefix.position, whole.length);
    return {length, prefix.position, true, length == whole.length ? range : RowRange{}};
  }
  // The longest match is in a row next to where the pattern would be inserted. If it has a second
  // copy, that is a neighbouring row, so two rows on each side tell whether it is unique.
  const RowNumber first = bound(whole, range, false);
  const RowNumber end = std::min(range.end(), first + 2);
  Locus locus;
  for (RowNumber row = first - std::min<Length>(first - range.first, 2); row < end; ++row) {
    const Position suffix = checked(rows().position(row));
    const Length length = extend_right(whole.letters.at, suffix, whole.length);
    if (length == locus.length) locus.unique = false;
    if (length > locus.length) locus = {length, suffix, true, {}};
  }
  if (locus.length == whole.length) {
    locus.rows = {first, bound(whole, {first, range.end() - first}, true) - first};
  }
  return locus;
}

void Matcher::find(std::span<const Pattern> stretches, std::span<Locus> loci) const {
  std::vector<Pattern> prefixes(stretches.begin(), stretches.end());
  for (Pattern& prefix : prefixes) prefix.length = std::min(prefix.length, probe_length_);
  probe(prefixes, loci);
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    if (loci[i].rows.count > 0) loci[i] = deepen(stretches[i], loci[i]);
  }
}

void Matcher::expect_forward(const Text& text, const std::string& role) {
  if (text.strands != Strands::forward) {
    throw std::invalid_argument("the " + role + " must hold the forward strand only");
  }
}

}  // namespace sapwood::detail
