// Indexes the junction of each record's end with its start, and searches that small index.

#include "search/origin_search.hpp"

#include "sapwood/store/index_builder.hpp"
#include "sapwood/text/text_builder.hpp"

namespace sapwood::detail {
namespace {

// For each record, its last `reach` letters and then as many of its first.
Text junctions_of(const Text& text, Length reach) {
  TextBuilder builder({.alphabet = text.alphabet(), .mask_lowercase = text.lowercase_masked});
  std::string letters;
  for (RecordNumber record; record.value < text.records.size(); ++record) {
    const Length length = text.record(record).length;
    const Length half = std::min(reach, length);
    letters.clear();
    text.restore(record, length - half, half, letters);
    text.restore(record, 0, half, letters);
    builder.begin_record("");
    builder.append(letters);
  }
  return std::move(builder).finish_with_given_names();
}

}  // namespace

std::vector<Hit> hits_over_origins(const Text& text, const Text& patterns,
                                   const ApproximateOptions& options) {
  const Length longest = std::ranges::max(patterns.records.all(), {}, &Record::length).length;
  if (longest < 2) return {};
  const Index junctions = build_index(junctions_of(text, longest - 1));
  ApproximateSearch search(
      junctions,
      {.mismatches = options.mismatches, .degenerate = options.degenerate, .costs = options.costs});
  std::vector<Hit> spanning;
  search.list(patterns, [&](std::span<const Hit> hits) {
    for (Hit hit : hits) {
      const Length size = patterns.record(hit.pattern).length;
      const Length circle = text.record(hit.place.record).length;
      const Length half = junctions.text().record(hit.place.record).length / 2;
      if (size > circle || hit.place.start >= half || hit.place.start + size <= half) continue;
      hit.place.start += circle - half;
      spanning.push_back(hit);
    }
  });
  return spanning;
}

}  // namespace sapwood::detail
