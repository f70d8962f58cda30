// Parsing NAME:FROM-TO, looking names up, and the messages for those that are unknown.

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
  const auto [parsed_end, error] = std::from_chars(digits.data(), end, value);
  return parsed_end == end && error == std::errc() ? std::optional(value) : std::nullopt;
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

std::string unknown_name(const Text& text, const std::string& name, bool document) {
  const std::string message =
      "no " + std::string(document ? "document" : "record") + " is named '" + name + "'";
  if (text.records.size() == 0) return message + "; the index is empty";
  return message + "; the first is '" +
         (document ? std::string(text.document_name(DocumentNumber(0)))
                   : text.name(RecordNumber(0))) +
         "'";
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
      throw Error(file + ": " + unknown_name(text, name, false) +
                  "; a part of one is NAME:FROM-TO");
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

std::vector<RecordNumber> find_records(const Text& text, std::span<const std::string> names,
                                       bool documents, const std::string& file) {
  std::unordered_map<std::string_view, bool> found;
  for (const std::string& name : names) found.try_emplace(name);
  text.load_records();
  std::vector<RecordNumber> records;
  for (RecordNumber number; number.value < text.records.size(); ++number) {
    const DocumentNumber document(text.record(number).document);
    const auto wanted =
        documents ? found.find(text.document_name(document)) : found.find(text.name(number));
    if (wanted == found.end()) continue;
    wanted->second = true;
    records.push_back(number);
  }
  for (const std::string& name : names) {
    if (!found[name]) throw Error(file + ": " + unknown_name(text, name, documents));
  }
  return records;
}

}  // namespace sapwood
