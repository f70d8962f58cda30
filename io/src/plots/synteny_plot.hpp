// The plot of `multimums`: synteny between neighbouring genomes.
#pragma once

#include "plots/genome_axis.hpp"
#include "sapwood/results.hpp"
#include "write/output.hpp"

namespace sapwood::io {

/// A bar for each of the first documents, and ribbons where a bar and the next share multi-MUMs.
/// It keeps only the longest match of each pixel of a bar.
class SyntenyPlot {
 public:
  static constexpr std::size_t most_documents = 50;

  explicit SyntenyPlot(const Text& text);

  /// The copies of one match must follow each other, in document order.
  void add(std::span<const RepeatCopy> copies);
  /// As SVG.
  void write(Output& out) const;

  /// Where the middle of a pixel lies in the next bar.
  struct Link {
    Length length = 0;
    double target = 0;
    bool reversed = false;
  };

 private:
  void link(const RepeatCopy& upper, const RepeatCopy& lower);
  double pixels_before(RecordNumber record, Length letters) const;

  GenomeAxis axis_;
  Length longest_ = 1;
  std::vector<std::vector<Link>> links_;
  RepeatCopy last_;
};

}  // namespace sapwood::io
