// Collects the regions of one record, and masks its letters as they are written.

#include "write/masked_writer.hpp"

#include <algorithm>

#include "write/fasta_writer.hpp"

namespace sapwood::io {

void MaskedWriter::mask(std::span<const Region> regions) {
  for (const Region& region : regions) {
    write_records_before(region.record);
    regions_.push_back(region);
  }
}

void MaskedWriter::write_records_before(RecordNumber end) {
  for (; record_ < end; ++record_) {
    write_fasta(text_, whole_record(text_, record_), out_,
                [&](Length offset, std::span<char> letters) { mask_letters(offset, letters); });
    regions_.clear();
  }
}

void MaskedWriter::mask_letters(Length offset, std::span<char> letters) const {
  if (style_.upper_case) std::ranges::transform(letters, letters.begin(), to_upper);
  const Length end = offset + letters.size();
  const char unknown = unknown_letter(text_.alphabet());
  auto region = std::ranges::partition_point(
      regions_, [&](const Region& one) { return one.start + one.length <= offset; });
  for (; region != regions_.end() && region->start < end; ++region) {
    for (char& letter : letters.first(std::min(end, region->start + region->length) - offset)
                            .subspan(std::max(offset, region->start) - offset)) {
      letter = style_.hard ? unknown : static_cast<char>(letter | 0x20);
    }
  }
}

}  // namespace sapwood::io
