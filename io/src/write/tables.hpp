// Writers for the results that are one line each, in TSV, BED or PAF.
#pragma once

#include "sapwood/alignments.hpp"
#include "sapwood/results.hpp"
#include "sapwood/text/text.hpp"
#include "write/output.hpp"

namespace sapwood::io {

inline constexpr std::string_view suffix_header = "#sequence\tstart\tlcp\n";
void write_suffixes(const Text& text, std::span<const SortedSuffix> suffixes, Output& out);

/// PAF's twelve columns, with no mapping quality.
void write_paf(const Text& reference, const Text& query, std::span<const Match> matches,
               Output& out);
/// The same, with the read that an overlap is from as the query.
void write_paf(const Text& reads, std::span<const Overlap> overlaps, Output& out);
void write_paf(const Text& reads, std::span<const Similarity> overlaps, Output& out);
/// The same, with the tags NM and cg.
void write_paf(const Text& reference, const Text& query, std::span<const AlignedBlock> blocks,
               Output& out);

inline constexpr std::string_view match_statistic_header = "#sequence\tstart\tlength\n";
void write_match_statistics(const Text& query, std::span<const MatchStatistic> statistics,
                            Output& out);

/// BED3.
void write_regions(const Text& text, std::span<const Region> regions, Output& out);

inline constexpr std::string_view shared_string_header =
    "#documents\tlength\tsequence\tstart\tend\n";
void write_shared_strings(const Text& text, std::span<const SharedString> strings, Output& out);

}  // namespace sapwood::io
