// The coordinates of a genome of many records along one axis of a plot.
#pragma once

#include "sapwood/alignments.hpp"

namespace sapwood::io {

/// The records of a text, laid end to end along one side of a plot. The text must outlive it.
class GenomeAxis {
 public:
  struct Slot {
    RecordNumber record;
    Length offset = 0;
    Length length = 0;
    bool reversed = false;
  };

  /// In input order.
  explicit GenomeAxis(const Text& text);
  /// In order of their places in a reference, and turned to its strand; the others come last. A
  /// genome of one record is left as it is given.
  GenomeAxis(const Text& text, std::span<const Placement> placements);

  const Text& text() const { return *text_; }
  /// That of its document, or how many there are.
  std::string name() const;
  Length letters() const { return text_->letter_count; }
  std::span<const Slot> slots() const { return slots_; }
  std::size_t slot_of(RecordNumber record) const { return slot_of_[record.value]; }
  /// How far along the point lies that has `letters` of its record before it.
  Length offset_of(RecordNumber record, Length letters) const;

 private:
  void lay_out();

  const Text* text_;
  std::vector<Slot> slots_;
  std::vector<std::size_t> slot_of_;
};

}  // namespace sapwood::io
