// Scans all windows of a text, or only those around its stretches of wildcards.

#include "search/window_scan.hpp"

namespace sapwood::detail {

// The windows that start from `first` to before `end`, as far as the record has them.
void WindowScan::scan(const LoosePattern& pattern, const LetterView& letters, RecordNumber record,
                      Length first, Length end, std::vector<Hit>& hits) const {
  const Length length = text_.record(record).length;
  if (length < pattern.length()) return;
  const Position start = text_.start_of(record, Strand::forward);
  for (end = std::min(end, length - pattern.length() + 1); first < end; ++first) {
    const Length count = pattern.mismatches(letters, start + first, mismatches_);
    if (count > mismatches_) continue;
    hits.push_back({pattern.number(), {record, first, pattern.strand()}, count});
  }
}

void WindowScan::scan_all(const LoosePattern& pattern, std::vector<Hit>& hits) const {
  const LetterView letters = text_.letters.view();
  for (RecordNumber record; record.value < text_.records.size(); ++record) {
    scan(pattern, letters, record, 0, ~Length{0}, hits);
  }
}

void WindowScan::list_wildcard_regions() const {
  const LetterView letters = text_.letters.view();
  wildcard_regions_.clear();
  for (RecordNumber record; record.value < text_.records.size(); ++record) {
    const Position start = text_.start_of(record, Strand::forward);
    const Position end = start + text_.record(record).length;
    for (Position at = start + letters.sentinel_distance(start); at < end;) {
      const Position next = std::clamp(letters.skip_sentinels(at), at + 1, end);
      wildcard_regions_.push_back({record, at - start, next - at});
      at = next + letters.sentinel_distance(next);
    }
  }
}

void WindowScan::scan_wildcards(const LoosePattern& pattern, std::vector<Hit>& hits) const {
  if (text_.wildcards.size() == 0 && !text_.lowercase_masked) return;
  listing_.run([&] { list_wildcard_regions(); });
  const LetterView letters = text_.letters.view();
  for (const Region& region : wildcard_regions_) {
    const auto reaching = [&](Length end) { return end - std::min(end, pattern.length()); };
    const Length end = region.start + region.length;
    // Each wildcard is a mismatch, so a hit can only reach into the edges of a long stretch of
    // them.
    const bool spanned = region.length <= mismatches_;
    scan(pattern, letters, region.record, reaching(region.start + 1),
         spanned ? end : reaching(region.start + mismatches_ + 1), hits);
    if (!spanned) scan(pattern, letters, region.record, end - mismatches_, end, hits);
  }
}

}  // namespace sapwood::detail
