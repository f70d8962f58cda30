#include "sapwood/text/region.hpp"

#include <charconv>
#include <optional>
#include <unordered_map>

namespace sapwood {
namespace {

struct NamedRange {
  std::string name;
  Length from = 0;
  Length to = 0;
};

std::optional<Length> parse_coordinate(std::string digits) {
  std::erase(digits, ',');
  Length value = 0;
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, value);
  return stop == end && error == std::errc() ? std::optional(value) : std::nullopt;
}

std::optional<NamedRange> parse_range(const std::string& request) {
  const std::size_t colon = request.rfind(':');
  const std::size_t dash = request.find('-', colon);
  if (dash == std::string::npos) return std::nullopt;
  const auto from = parse_coordinate(request.substr(colon + 1, dash - colon - 1));
  const auto to = parse_coordinate(request.substr(dash + 1));
  if (!from || !to) return std::nullopt;
  return NamedRange{request.substr(0, colon), *from, *to};
}

}  // namespace

std::vector<Region> find_regions(const Text& text, std::span<const std::string> requests,
                                 const std::string& file) {
  std::unordered_map<std::string, std::optional<RecordNumber>> records;
  for (const std::string& request : requests) {
    records.try_emplace(request);
    if (const auto range = parse_range(request)) records.try_emplace(range->name);
  }
  text.load_records();
  for (RecordNumber number; number.value < text.records.size(); ++number) {
    if (const auto wanted = records.find(text.name(number)); wanted != records.end()) {
      wanted->second = number;
    }
  }
  const auto resolve = [&](const std::string& request) -> Region {
    if (const auto record = records[request]) return whole_record(text, *record);
    const std::optional<NamedRange> range = parse_range(request);
    const std::string& name = range ? range->name : request;
    const std::optional<RecordNumber> record = records[name];
    if (!record) {
      throw Error(file + ": no record is named '" + name + "'; the first is '" +
                  text.name(RecordNumber(0)) + "', and a part of it is NAME:FROM-TO");
    }
    const Length length = text.record(*record).length;
    if (range->from == 0 || range->from > range->to || range->to > length) {
      throw Error(file + ": '" + request + "' is not within letters 1-" + std::to_string(length) +
                  " of its record");
    }
    return {*record, range->from - 1, range->to - range->from + 1};
  };
  std::vector<Region> regions;
  for (const std::string& request : requests) regions.push_back(resolve(request));
  return regions;
}

}  // namespace sapwood
