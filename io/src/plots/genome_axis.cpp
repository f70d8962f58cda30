// Orders and orients the records of an axis, and gives each its offset.

#include "plots/genome_axis.hpp"

#include <algorithm>
#include <tuple>

#include "base/wording.hpp"

namespace sapwood::io {

GenomeAxis::GenomeAxis(const Text& text) : text_(&text) {
  for (const Record& record : text.records.all()) {
    slots_.push_back({.record = RecordNumber(slots_.size()), .length = record.length});
  }
  lay_out();
}

GenomeAxis::GenomeAxis(const Text& text, std::span<const Placement> placements) : GenomeAxis(text) {
  if (slots_.size() == 1) return;
  std::vector<Place> places(slots_.size(), {RecordNumber(~std::uint64_t{0})});
  for (const Placement& placement : placements) {
    places[placement.query.value] = placement.reference;
    slots_[placement.query.value].reversed = placement.reference.strand == Strand::reverse;
  }
  std::sort(slots_.begin(), slots_.end(), [&](const Slot& left, const Slot& right) {
    return std::tie(places[left.record.value], left.record) <
           std::tie(places[right.record.value], right.record);
  });
  lay_out();
}

void GenomeAxis::lay_out() {
  slot_of_.resize(slots_.size());
  Length offset = 0;
  for (std::size_t i = 0; i < slots_.size(); ++i) {
    slots_[i].offset = offset;
    offset += slots_[i].length;
    slot_of_[slots_[i].record.value] = i;
  }
}

std::string GenomeAxis::name() const {
  const std::size_t count = text_->documents.size();
  return count == 1 ? std::string(text_->document_name({})) : counted(count, "document");
}

Length GenomeAxis::offset_of(RecordNumber record, Length letters) const {
  const Slot& slot = slots_[slot_of(record)];
  return slot.offset + (slot.reversed ? slot.length - letters : letters);
}

}  // namespace sapwood::io
