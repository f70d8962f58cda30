// The plot of `mask`: the density of repeats along a genome.
#pragma once

#include <map>

#include "sapwood/text/region.hpp"
#include "write/output.hpp"

namespace sapwood::io {

/// The share of the letters that lie in repeats, in windows along each of the longest records.
class DensityPlot {
 public:
  static constexpr std::size_t most_records = 100;

  /// `text` must outlive it.
  explicit DensityPlot(const Text& text);

  /// No two may overlap.
  void add(std::span<const Region> repeats);
  /// As SVG.
  void write(Output& out) const;

 private:
  const Text& text_;
  Length longest_ = 1;
  Length window_ = 1;
  std::map<RecordNumber, std::vector<Length>> repeated_;
};

}  // namespace sapwood::io
