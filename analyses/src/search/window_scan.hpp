// The brute-force part of a search with mismatches.
#pragma once

#include "sapwood/base/parallel.hpp"
#include "sapwood/results.hpp"
#include "search/loose_pattern.hpp"

namespace sapwood::detail {

/// Lays a pattern over windows of a text's forward strand, one after the other, where the tree
/// cannot help. Hits are appended in no order, and some twice. Thread-safe.
class WindowScan {
 public:
  WindowScan(const Text& text, Length mismatches) : text_(text), mismatches_(mismatches) {}

  void scan_all(const LoosePattern& pattern, std::vector<Hit>& hits) const;
  /// Scans only the windows that hold a wildcard. The pattern must be longer than its mismatches.
  void scan_wildcards(const LoosePattern& pattern, std::vector<Hit>& hits) const;

 private:
  void scan(const LoosePattern& pattern, const LetterView& letters, RecordNumber record,
            Length first, Length end, std::vector<Hit>& hits) const;
  void list_wildcard_regions() const;

  const Text& text_;
  Length mismatches_;
  mutable Once listing_;
  mutable std::vector<Region> wildcard_regions_;
};

}  // namespace sapwood::detail
