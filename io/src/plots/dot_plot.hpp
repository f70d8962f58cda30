// The dot plot of a query against a reference.
#pragma once

#include <array>

#include "plots/genome_axis.hpp"
#include "sapwood/results.hpp"
#include "write/output.hpp"

namespace sapwood::io {

/// The reference runs across and the query up. It sums the letters that match in each pixel, so
/// neither its memory nor its file grows with the matches.
class DotPlot {
 public:
  DotPlot(GenomeAxis reference, GenomeAxis query);

  void add(const Similarity& similarity);
  void add(std::span<const Match> matches);
  /// As SVG. `what` is such as "1,391 matches".
  void write(const std::string& what, Output& out) const;

 private:
  GenomeAxis reference_;
  GenomeAxis query_;
  // The matching letters in each pixel: one grid for lines that rise, and one for lines that fall.
  std::array<std::vector<float>, 2> letters_;
};

}  // namespace sapwood::io
