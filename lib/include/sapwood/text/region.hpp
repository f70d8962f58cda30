// Regions of records, and how the names that a user gives are resolved to them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sapwood/text/text.hpp"

namespace sapwood {

/// Some letters of one record's forward strand.
struct Region {
  RecordNumber record;
  Length start = 0;
  Length length = 0;
  /// Whether the record was asked for by name alone.
  bool whole = false;

  friend bool operator==(const Region&, const Region&) = default;
};

inline Region whole_record(const Text& text, RecordNumber record) {
  return {record, 0, text.record(record).length, true};
}

/// Resolves NAME and NAME:FROM-TO, which is 1-based and includes TO. A record's name wins over a
/// range that is spelled the same. One pass over all names. Throws an Error that starts with
/// `file`.
std::vector<Region> find_regions(const Text& text, std::span<const std::string> requests,
                                 const std::string& file);

/// The records that have these names; or, with `documents`, those of the documents that have them.
/// One pass over all names. Throws an Error that starts with `file` if a name is unknown.
std::vector<RecordNumber> find_records(const Text& text, std::span<const std::string> names,
                                       bool documents, const std::string& file);

}  // namespace sapwood
