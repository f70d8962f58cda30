#include "sapwood/io/tables.hpp"

#include "sapwood/io/record_names.hpp"

namespace sapwood::io {
namespace {

char sign_of(Strand strand) { return strand == Strand::forward ? '+' : '-'; }

}  // namespace

void write_suffixes(const Text& text, std::span<const SortedSuffix> suffixes, Output& out) {
  RecordNames names(text);
  for (const auto& [place, lcp] : suffixes) out.row(names[place.record], place.start, lcp);
}

void write_hits(const Text& text, const PatternBatch& patterns, std::span<const Hit> hits,
                Output& out) {
  RecordNames names(text);
  for (const auto& [pattern, place] : hits) {
    out.row(names[place.record], place.start, place.start + patterns.text.record(pattern).length,
            as_field(patterns.name(pattern)), '0', sign_of(place.strand));
  }
}

void write_counts(const PatternBatch& patterns, std::span<const PatternCount> counts, Output& out) {
  for (const PatternCount& count : counts) {
    out.row(as_field(patterns.name(count.pattern)), count.occurrences, count.documents);
  }
}

void write_paf(const Text& reference, const Text& query, std::span<const Match> matches,
               Output& out) {
  constexpr std::string_view no_mapping_quality = "255";
  RecordNames reference_names(reference);
  RecordNames query_names(query);
  for (const auto& [in_query, in_reference, length] : matches) {
    out.row(query_names[in_query.record], query.record(in_query.record).length, in_query.start,
            in_query.start + length, sign_of(in_query.strand), reference_names[in_reference.record],
            reference.record(in_reference.record).length, in_reference.start,
            in_reference.start + length, length, length, no_mapping_quality);
  }
}

}  // namespace sapwood::io
