// Building the table of records by position, with a few entries for each record.

#include "text/record_finder.hpp"

namespace sapwood {

RecordFinder::RecordFinder(const Text& text)
    : size_(text.letters.size), extents_(std::max<std::size_t>(text.records.size(), 1)) {
  const std::span<const Record> records = text.records.all();
  for (RecordNumber number; number.value < records.size(); ++number) {
    const Record& record = records[number.value];
    expect_intact(record.document < text.documents.size(), "a record belongs to no document");
    const Position start = text.start_of(number, Strand::forward);
    extents_[number.value] = {start, start + record.length, record.document};
  }
  constexpr Length least_entries = 1024;
  shift_ = static_cast<unsigned>(std::bit_width(size_ / (4 * records.size() + least_entries)));
  coarse_.resize((size_ >> shift_) + 2);
  std::uint32_t record = 0;
  for (std::size_t i = 0; i < coarse_.size(); ++i) {
    while (record + 1 < records.size() && extents_[record + 1].start.value <= i << shift_) ++record;
    coarse_[i] = record;
  }
}

Place RecordFinder::place_of(Position start, Length length, Strand strand) const {
  expect_intact(start.value < size_, "a position lies outside the text");
  const RecordNumber record = record_of(start);
  const Extent& extent = extents_[record.value];
  expect_intact(extent.start <= start && start + length <= extent.end,
                "a suffix lies outside every record");
  return {record, start - extent.start, strand};
}

}  // namespace sapwood
