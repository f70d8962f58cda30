// The plot of `kmers --histogram`: the k-mer spectrum.
#pragma once

#include "sapwood/results.hpp"
#include "write/output.hpp"

namespace sapwood::io {

/// Draws as SVG, with both axes logarithmic, how many k-mers of `length` have each count.
void plot_histogram(std::span<const HistogramBar> bars, Length length, Output& out);

}  // namespace sapwood::io
