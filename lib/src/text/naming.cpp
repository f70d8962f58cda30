// Finding repeated names, and choosing their numbered endings.

#include "text/naming.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <unordered_map>
#include <unordered_set>

#include "base/bytes.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood {

std::string_view Naming::word_of(const Record& record) const {
  return first_word({strings_.data() + record.header_offset, record.header_size});
}

std::string_view Naming::name_of(const Document& document) const {
  return {strings_.data() + document.name_offset, document.name_size};
}

void Naming::fail_at_limit(bool of_header) const {
  throw Error(std::string(name_of(documents_[documents_.size() - 1])) +
              ": over the limit of 4,294,967,295 " +
              (of_header ? "bytes in a header" : "records; split the input"));
}

// Whether two records may have one name. All threads put the hashes of names in one table, by
// linear probing. Equal hashes of different names only send the caller down the exact path.
bool Naming::any_words_alike() const {
  constexpr Length records_per_task = 8192;
  constexpr std::size_t at_once = 32;
  Buffer<std::uint64_t> table(records_.size() * 3 / 2 + 1);
  const auto home = [&](std::uint64_t hash) {
    __extension__ using Wide = unsigned __int128;
    return static_cast<std::uint64_t>(Wide{hash} * table.size() >> 64);
  };
  const auto is_new = [&](std::uint64_t hash) {
    for (std::uint64_t slot = home(hash);; slot = slot + 1 == table.size() ? 0 : slot + 1) {
      std::uint64_t held = 0;
      if (std::atomic_ref(table[slot]).compare_exchange_strong(held, hash)) return true;
      if (held == hash) return false;
    }
  };
  std::atomic<bool> alike = false;
  parallel_blocks(records_.size(), records_per_task, [&](Length begin, Length end) {
    std::array<std::uint64_t, at_once> hashes{};
    for (; begin < end && !alike; begin += at_once) {
      const std::span some = std::span(hashes).first(std::min<Length>(at_once, end - begin));
      for (std::size_t i = 0; i < some.size(); ++i) {
        // Zero marks a free slot.
        some[i] =
            std::max<std::uint64_t>(std::hash<std::string_view>()(word_of(records_[begin + i])), 1);
        prefetch(&table[home(some[i])]);
      }
      if (!std::ranges::all_of(some, is_new)) alike = true;
    }
  });
  return alike;
}

// Returns the warning, or nothing if no name is repeated.
std::string Naming::number_within(const Document& document) {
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
  if (renamed == 0) return {};
  if (renamed > 1) example += "; " + std::to_string(renamed) + " records got such an ending";
  return std::string(name_of(document)) + ": the name " + example;
}

bool Naming::number_repeated_names(const Warn& warn) {
  if (!any_words_alike()) return false;
  std::vector<std::string> warnings(documents_.size());
  parallel_for(warnings.size(), [&](std::size_t i) { warnings[i] = number_within(documents_[i]); });
  for (const std::string& warning : warnings) {
    if (!warning.empty()) warn(warning);
  }
  if (documents_.size() == 1) return false;
  std::unordered_set<std::string> names;
  const std::span<const Record> records = records_.span();
  return std::any_of(records.begin(), records.end(), [&](const Record& record) {
    return !names.insert(with_ending(word_of(record), record.name_ending)).second;
  });
}

NameStyle Naming::make_unique(bool document_per_record, const Warn& warn) {
  const bool shared_names = number_repeated_names(warn);
  if (!document_per_record) return shared_names ? NameStyle::qualified : NameStyle::plain;
  split_into_record_documents(shared_names);
  return NameStyle::document;
}

// With `qualify`, each new document is named file#record.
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
