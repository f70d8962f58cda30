// Finding free names for added documents, and copying a text for a rebuild.

#include "update/text_change.hpp"

#include <unordered_set>

namespace sapwood {

std::vector<std::string> name_new_documents(const Text& present, const Text& added,
                                            const Warn& warn) {
  present.load_records();
  std::vector<std::string> names;
  for (DocumentNumber number; number.value < added.documents.size(); ++number) {
    names.emplace_back(added.document_name(number));
  }
  // Only a name that starts with a new one can be in its way, and a million reads have few such.
  const std::unordered_set<std::string_view> wanted(names.begin(), names.end());
  std::unordered_set<std::string> taken;
  for (DocumentNumber number; number.value < present.documents.size(); ++number) {
    const std::string_view name = present.document_name(number);
    if (wanted.contains(name) || wanted.contains(name.substr(0, name.rfind('_'))))
      taken.emplace(name);
  }
  std::vector<std::string> given;
  for (const std::string& name : names) {
    std::string free = name;
    for (std::uint32_t ending = 2; taken.contains(free) || (free != name && wanted.contains(free));
         ++ending) {
      free = with_ending(name, ending);
    }
    taken.insert(free);
    given.push_back(std::move(free));
  }
  const auto [own, other] = std::ranges::mismatch(names, given);
  if (own != names.end()) {
    warn("the index has a document '" + *own + "' already, so the new one is called '" + *other +
         "'");
  }
  return given;
}

Text changed_text(const Text& text, const TextChange& change) {
  TextBuilder builder({text.alphabet(), text.strands, text.lowercase_masked});
  const auto copy = [&](const Text& from, std::span<const RecordNumber> removed,
                        const auto& name_of) {
    from.load();
    std::optional<std::uint32_t> document;
    for (RecordNumber number; number.value < from.records.size(); ++number) {
      if (std::ranges::binary_search(removed, number)) continue;
      const Record& record = from.record(number);
      if (std::exchange(document, record.document) != record.document) {
        builder.begin_document(name_of(DocumentNumber(record.document)));
      }
      builder.begin_record(from.header(number), record.line_width);
      builder.append(from, number);
    }
  };
  copy(text, change.removed, [&](DocumentNumber number) { return text.document_name(number); });
  if (change.added != nullptr) {
    copy(*change.added, {},
         [&](DocumentNumber number) { return change.document_names[number.value]; });
  }
  if (text.name_style != NameStyle::document) return std::move(builder).finish([](const auto&) {});
  Text changed = std::move(builder).finish_with_given_names();
  changed.name_style = NameStyle::document;
  return changed;
}

}  // namespace sapwood
