// The headings and the column widths of MUMmer's format.

#include "write/mummer_writer.hpp"

#include <algorithm>

namespace sapwood::io {

MummerWriter::MummerWriter(const Text& reference, const Text& query, Output& out)
    : query_(query),
      out_(out),
      reference_names_(reference),
      query_names_(query),
      strands_(query.strand_count()) {
  reference.load_records();
  for (RecordNumber record; record.value < reference.records.size(); ++record) {
    name_width_ = std::max(name_width_, reference_names_[record].size());
  }
}

// How many strands of query records start before `end`, which is how many headings are due.
std::uint64_t MummerWriter::strands_before(Position end) const {
  if (end.value <= 1) return 0;
  const Place last = query_.place_of(end - 1, 0);
  return last.record.value * strands_ + (last.strand == Strand::forward ? 1 : 2);
}

void MummerWriter::write_headings_up_to(std::uint64_t count) {
  for (; headings_ < count; ++headings_) {
    out_ << "> " << query_names_[RecordNumber(headings_ / strands_)]
         << (headings_ % strands_ == 0 ? "\n" : " Reverse\n");
  }
}

// Two blanks, and the number in at least eight columns.
void MummerWriter::write_number(std::uint64_t number) {
  out_ << "  ";
  for (std::uint64_t least = 10'000'000; number < least; least /= 10) out_ << ' ';
  out_ << number;
}

void MummerWriter::write(std::span<const Match> matches) {
  for (const auto& [in_query, in_reference, length] : matches) {
    const bool forward = in_query.strand == Strand::forward;
    write_headings_up_to(in_query.record.value * strands_ + (forward ? 1 : 2));
    const std::string_view name = reference_names_[in_reference.record];
    out_ << "  " << name;
    for (std::size_t column = name.size(); column < name_width_; ++column) out_ << ' ';
    write_number(in_reference.start + 1);
    write_number(in_query.start + (forward ? 1 : length));
    write_number(length);
    out_ << '\n';
  }
}

}  // namespace sapwood::io
