#include "sapwood/analyses/detail/region_set.hpp"

namespace sapwood::detail {

void RegionSet::add(const Region& region) {
  if (region.length == 0) return;
  Length start = region.start;
  Length end = start + region.length;
  auto next = starts_.lower_bound({region.record, start});
  while (next != starts_.end() && next->first.first == region.record && next->second <= end) {
    start = std::min(start, next->second);
    end = std::max(end, next->first.second);
    next = starts_.erase(next);
  }
  starts_.emplace_hint(next, std::pair(region.record, end), start);
}

std::vector<Region> RegionSet::outside(const Region& region) const {
  std::vector<Region> parts;
  Length start = region.start;
  const Length end = start + region.length;
  for (auto next = starts_.upper_bound({region.record, start});
       next != starts_.end() && next->first.first == region.record && next->second < end; ++next) {
    if (next->second > start) parts.push_back({region.record, start, next->second - start});
    start = next->first.second;
  }
  if (start < end) parts.push_back({region.record, start, end - start});
  return parts;
}

std::vector<Region> RegionSet::outside(const Text& text) const {
  std::vector<Region> parts;
  for (RecordNumber record; record.value < text.records.size(); ++record) {
    for (const Region& part : outside(whole_record(text, record))) parts.push_back(part);
  }
  return parts;
}

}  // namespace sapwood::detail
