// Finding repeated names, and choosing their numbered endings.

#include "text/naming.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "base/kernels.hpp"

namespace sapwood {

std::string_view Naming::word_of(const Record& record) const {
  return first_word({strings_.data() + record.header_offset, record.header_size});
}

std::string_view Naming::name_of(const Document& document) const {
  return {strings_.data() + document.name_offset, document.name_size};
}

// Whether two records may have one name. Sorting hashes spares millions of distinct read names the
// cost of a hash table. A collision only sends the caller down the exact path.
bool Naming::any_words_alike() const {
  Buffer<std::uint64_t> hashes(records_.size());
  for (std::size_t i = 0; i < hashes.size(); ++i) {
    hashes[i] = std::hash<std::string_view>()(word_of(records_[i]));
  }
  const std::span<std::uint64_t> sorted = hashes.span();
  kernels::sort_keys(sorted);
  return std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end();
}

void Naming::number_within(const Document& document, const Warn& warn) {
  const auto records = records_.span().subspan(document.first_record.value, document.record_count);
  // The last ending given to each name: 0 before its first use, 1 after.
  std::unordered_map<std::string_view, std::uint32_t> endings;
  for (const Record& record : records) endings.emplace(word_of(record), 0);
  std::uint64_t renamed = 0;
  std::string example;
  for (Record& record : records) {
    const std::string_view word = word_of(record);
    std::uint32_t& ending = endings[word];
    if (++ending == 1) continue;
    while (endings.contains(with_ending(word, ending))) ++ending;
    record.name_ending = ending;
    if (renamed++ == 0) {
      example = '\'' + std::string(word) + "' is repeated, so a later record is called '" +
                with_ending(word, ending) + "'";
    }
  }
  if (renamed == 0) return;
  if (renamed > 1) example += "; " + std::to_string(renamed) + " records got such an ending";
  warn(std::string(name_of(document)) + ": the name " + example);
}

bool Naming::number_repeated_names(const Warn& warn) {
  if (!any_words_alike()) return false;
  for (const Document& document : documents_.span()) number_within(document, warn);
  if (documents_.size() == 1) return false;
  std::unordered_set<std::string> names;
  const std::span<const Record> records = records_.span();
  return std::any_of(records.begin(), records.end(), [&](const Record& record) {
    return !names.insert(with_ending(word_of(record), record.name_ending)).second;
  });
}

void Naming::split_into_record_documents(bool qualify) {
  Buffer<Document> split(records_.size());
  for (std::size_t i = 0; i < records_.size(); ++i) {
    Record& record = records_[i];
    const std::string_view word = word_of(record);
    split[i] = {RecordNumber(i), 1, static_cast<std::uint64_t>(word.data() - strings_.data()),
                word.size()};
    if (qualify || record.name_ending != 0) {
      std::string name = with_ending(word, record.name_ending);
      if (qualify) name.insert(0, std::string(name_of(documents_[record.document])) + '#');
      split[i].name_offset = strings_.size();
      split[i].name_size = name.size();
      std::copy(name.begin(), name.end(), strings_.extend(name.size()));
    }
    record.document = static_cast<std::uint32_t>(i);
  }
  documents_ = std::move(split);
}

}  // namespace sapwood
