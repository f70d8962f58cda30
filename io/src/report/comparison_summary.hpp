// The summary.json and report.html that `compare` writes.
#pragma once

#include "sapwood/alignments.hpp"
#include "write/output.hpp"

namespace sapwood::io {

/// The figures of a comparison, its rearrangements and its unaligned stretches, as JSON.
void write_summary_json(const Text& reference, const Text& query, const Comparison& comparison,
                        Output& out);

/// The same as one web page that needs no other file, with a dot plot that zooms.
void write_report(const Text& reference, const Text& query, const Comparison& comparison,
                  Output& out);

}  // namespace sapwood::io
