// The columns of each table. All kinds of PAF share one writer of lines.

#include "write/tables.hpp"

#include "write/record_names.hpp"

namespace sapwood::io {
namespace {

class PafLines {
 public:
  PafLines(const Text& target, const Text& query, Output& out)
      : target_(target), query_(query), target_names_(target), query_names_(query), out_(out) {}

  void write(const Place& query, const Place& target, Length length) {
    write({{query.record, query.start, length},
           {target.record, target.start, length},
           query.strand == target.strand ? Strand::forward : Strand::reverse,
           length},
          length);
  }

  template <class... Tags>
  void write(const Similarity& line, Length columns, const Tags&... tags) {
    constexpr std::string_view no_mapping_quality = "255";
    const auto& [query, target, strand, matches] = line;
    out_.row(query_names_[query.record], query_.record(query.record).length, query.start,
             query.start + query.length, sign_of(strand), target_names_[target.record],
             target_.record(target.record).length, target.start, target.start + target.length,
             matches, columns, no_mapping_quality, tags...);
  }

 private:
  const Text& target_;
  const Text& query_;
  RecordNames target_names_;
  RecordNames query_names_;
  Output& out_;
};

}  // namespace

void write_suffixes(const Text& text, std::span<const SortedSuffix> suffixes, Output& out) {
  RecordNames names(text);
  for (const auto& [place, lcp] : suffixes) out.row(names[place.record], place.start, lcp);
}

void write_paf(const Text& reference, const Text& query, std::span<const Match> matches,
               Output& out) {
  PafLines lines(reference, query, out);
  for (const Match& match : matches) lines.write(match.query, match.reference, match.length);
}

void write_paf(const Text& reads, std::span<const Overlap> overlaps, Output& out) {
  PafLines lines(reads, reads, out);
  for_each_fetching_names(
      reads, overlaps, [](const Overlap& overlap) { return overlap.to.record; },
      [&](const Overlap& overlap) { lines.write(overlap.from, overlap.to, overlap.length); });
}

void write_paf(const Text& reads, std::span<const Similarity> overlaps, Output& out) {
  PafLines lines(reads, reads, out);
  for (const Similarity& overlap : overlaps) {
    lines.write(overlap, std::max(overlap.query.length, overlap.reference.length));
  }
}

void write_paf(const Text& reference, const Text& query, std::span<const AlignedBlock> blocks,
               Output& out) {
  PafLines lines(reference, query, out);
  for (const AlignedBlock& block : blocks) {
    lines.write(block, block.columns, "NM:i:" + std::to_string(block.columns - block.matches),
                "cg:Z:" + block.cigar);
  }
}

void write_match_statistics(const Text& query, std::span<const MatchStatistic> statistics,
                            Output& out) {
  RecordNames names(query);
  for (const auto& [place, length] : statistics) out.row(names[place.record], place.start, length);
}

void write_regions(const Text& text, std::span<const Region> regions, Output& out) {
  RecordNames names(text);
  names.check_for_bed(out);
  for (const Region& region : regions) {
    out.row(names[region.record], region.start, region.start + region.length);
  }
}

void write_shared_strings(const Text& text, std::span<const SharedString> strings, Output& out) {
  RecordNames names(text);
  for (const auto& [documents, place, length] : strings) {
    out.row(documents, length, names[place.record], place.start, place.start + length);
  }
}

}  // namespace sapwood::io
