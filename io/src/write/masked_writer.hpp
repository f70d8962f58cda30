// Writes a soft-masked or hard-masked genome.
#pragma once

#include <vector>

#include "sapwood/text/region.hpp"
#include "write/output.hpp"

namespace sapwood::io {

struct MaskStyle {
  /// Masks with unknown_letter(), not with lower case.
  bool hard = false;
  /// Writes all that is not masked in upper case, not as it was read.
  bool upper_case = false;
};

/// Writes all of a DNA or protein text as FASTA, with some regions masked.
class MaskedWriter {
 public:
  MaskedWriter(const Text& text, MaskStyle style, Output& out)
      : text_(text), style_(style), out_(out) {}

  /// Regions come in input order, and do not overlap.
  void mask(std::span<const Region> regions);
  /// Writes the remaining records.
  void finish() { write_records_before(RecordNumber(text_.records.size())); }

 private:
  void write_records_before(RecordNumber end);
  void mask_letters(Length offset, std::span<char> letters) const;

  const Text& text_;
  MaskStyle style_;
  Output& out_;
  RecordNumber record_;
  // The regions of record_, which is the next to be written.
  std::vector<Region> regions_;
};

}  // namespace sapwood::io
