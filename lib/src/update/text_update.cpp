// The edits to the letters and sentinels, and to the tables of records, documents and names.

#include "update/text_update.hpp"

#include <limits>

#include "text/letter_view.hpp"
#include "text/naming.hpp"

namespace sapwood {
namespace {

// Some words of a column, changed in memory. Each is read once, so changes to one add up.
class WordEdits {
 public:
  WordEdits(const Column<std::uint64_t>& old, SectionEditor& editor) : old_(old), editor_(editor) {}

  std::uint64_t& operator[](std::uint64_t index) {
    return words_.try_emplace(words_.end(), index, index < old_.size() ? old_[index] : 0)->second;
  }

  void write(Length word_count) {
    editor_.resize(word_count * sizeof(std::uint64_t));
    for (const auto& [index, word] : words_) editor_.set(index, word);
  }

 private:
  const Column<std::uint64_t>& old_;
  SectionEditor& editor_;
  std::map<std::uint64_t, std::uint64_t> words_;
};

class LetterUpdate {
 public:
  explicit LetterUpdate(Transaction& transaction)
      : old_(transaction.old().text().letters),
        bits_(bits_per_letter(old_.alphabet)),
        words_(old_.words, transaction.section(letters_section)),
        sentinels_(old_.sentinels, transaction.section(sentinels_section)),
        next_sentinels_(old_.next_sentinels, transaction.section(next_sentinels_section)) {}

  void erase(Position begin, Position end) {
    for (Position at = begin; at < end; ++at) {
      set(at, 0, true);
      if (at.value % block_size == 0) next_sentinels_[at.value / block_size] = at.value;
    }
  }

  void append(const LetterView& added, Length offset) {
    for (Position at(1); at.value < added.size(); ++at)
      set(at + offset, added.code(at), added.is_sentinel(at));
    const Length size = offset + added.size();
    for (Length block = offset / block_size + 1; block < Letters::block_count(size); ++block) {
      const Position at(block * block_size - offset);
      next_sentinels_[block] =
          at.value < added.size() ? block * block_size + added.sentinel_distance(at) : size;
    }
  }

  void write(Length size) {
    words_.write(Letters::word_count(old_.alphabet, size));
    sentinels_.write(Letters::sentinel_word_count(size));
    next_sentinels_.write(Letters::block_count(size));
  }

 private:
  static constexpr Length block_size = Length{1} << LetterView::block_bits;

  void set(Position at, std::uint64_t code, bool sentinel) {
    const std::uint64_t shift = 64 - bits_ - at.value * bits_ % 64;
    std::uint64_t& word = words_[at.value * bits_ / 64];
    word = (word & ~(((std::uint64_t{1} << bits_) - 1) << shift)) | code << shift;
    if (sentinel) sentinels_[at.value / 64] |= std::uint64_t{1} << at.value % 64;
  }

  const Letters& old_;
  unsigned bits_;
  WordEdits words_;
  WordEdits sentinels_;
  WordEdits next_sentinels_;
};

// Appends the added text's stretches of lower case, U or wildcards. Those of removed records stay:
// they lie in holes, where nothing looks for them.
template <class Entry>
void append_stretches(const Column<Entry>& stretches, Length offset, SectionEditor& editor) {
  for (Entry stretch : stretches.all()) {
    stretch.begin += offset;
    stretch.end += offset;
    editor.append(bytes_of(std::span<const Entry>(&stretch, 1)));
  }
}

struct NameTables {
  Buffer<Record> records;
  Buffer<Document> documents;
  Buffer<char> strings;

  std::uint64_t add_string(std::string_view text) {
    std::copy(text.begin(), text.end(), strings.extend(text.size()));
    return strings.size() - text.size();
  }

  void begin_document(std::uint64_t name_offset, std::uint64_t name_size) {
    documents.push_back({RecordNumber(records.size()), 0, name_offset, name_size});
  }

  void add_record(Record record) {
    if (records.size() == std::numeric_limits<std::uint32_t>::max()) {
      throw Error("more than 4,294,967,295 records");
    }
    record.document = static_cast<std::uint32_t>(documents.size() - 1);
    record.name_ending = 0;
    records.push_back(record);
    ++documents.back().record_count;
  }

  void keep(const Text& text, std::span<const RecordNumber> removed) {
    text.load_records();
    add_string({text.strings.all().data(), text.strings.size()});
    std::optional<std::uint32_t> document;
    for (RecordNumber number; number.value < text.records.size(); ++number) {
      if (std::ranges::binary_search(removed, number)) continue;
      const Record& record = text.record(number);
      // Reading the header shows that it lies among the strings.
      text.header(number);
      if (std::exchange(document, record.document) != record.document) {
        const DocumentNumber own(record.document);
        begin_document(text.documents[own.value].name_offset, text.document_name(own).size());
      }
      add_record(record);
    }
  }

  void add(const Text& text, std::span<const std::string> document_names, Length offset) {
    std::optional<std::uint32_t> document;
    for (RecordNumber number; number.value < text.records.size(); ++number) {
      Record record = text.record(number);
      if (std::exchange(document, record.document) != record.document) {
        const std::string& name = document_names[record.document];
        begin_document(add_string(name), name.size());
      }
      record.start += offset;
      record.header_offset = add_string(text.header(number));
      add_record(record);
    }
  }
};

void update_names(Transaction& transaction, const TextChange& change) {
  const Text& text = transaction.old().text();
  NameTables tables;
  tables.keep(text, change.removed);
  if (change.added != nullptr) tables.add(*change.added, change.document_names, offset_after(text));
  if (text.name_style != NameStyle::document) {
    Naming naming(tables.records, tables.documents, tables.strings);
    const bool shared = naming.number_repeated_names([](const auto&) {});
    transaction.header().name_style =
        static_cast<std::uint64_t>(shared ? NameStyle::qualified : NameStyle::plain);
  }
  transaction.section(records_section).assign(bytes_of<Record>(tables.records.span()));
  transaction.section(documents_section).assign(bytes_of<Document>(tables.documents.span()));
  transaction.section(strings_section)
      .append(bytes_of<char>(tables.strings.span().subspan(text.strings.size())));
}

}  // namespace

void update_text(Transaction& transaction, const TextChange& change) {
  const Text& text = transaction.old().text();
  Header& header = transaction.header();
  LetterUpdate letters(transaction);
  for (const RecordNumber record : change.removed) {
    const Position start = text.start_of(record, Strand::forward);
    letters.erase(start, start + (text.record(record).length + 1) * text.strand_count());
    header.letters -= text.record(record).length;
  }
  if (const Text* added = change.added) {
    const Length offset = offset_after(text);
    letters.append(added->letters.view(), offset);
    append_stretches(added->lowercase, offset, transaction.section(lowercase_section));
    append_stretches(added->uracil, offset, transaction.section(uracil_section));
    append_stretches(added->wildcards, offset, transaction.section(wildcards_section));
    header.positions = offset + added->letters.size;
    header.letters += added->letter_count;
  }
  letters.write(header.positions);
  update_names(transaction, change);
}

}  // namespace sapwood
