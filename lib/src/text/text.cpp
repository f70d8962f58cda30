// A text's coordinates and names, and restoring its letters as they were written.

#include "sapwood/text/text.hpp"

#include <algorithm>

#include "text/letter_view.hpp"

namespace sapwood {
namespace {

// The first index at which `is_past` holds. Reads only the pages that it probes.
template <class T, class Test>
std::uint64_t first_where(const Column<T>& column, const Test& is_past) {
  std::uint64_t low = 0;
  for (std::uint64_t high = column.size(); low < high;) {
    const std::uint64_t middle = low + (high - low) / 2;
    if (is_past(column[middle])) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

// Replaces each of `letters`, which start at `first`, by rewrite(stretch, letter) if it lies in one
// of `stretches`.
template <class Entry, class Rewrite>
void rewrite_stretches(const Column<Entry>& stretches, Position first, std::span<char> letters,
                       const Rewrite& rewrite) {
  const Position end = first + letters.size();
  std::uint64_t index =
      first_where(stretches, [&](const Entry& stretch) { return stretch.end > first; });
  for (; index < stretches.size() && stretches[index].begin < end; ++index) {
    const Entry stretch = stretches[index];
    for (Position at = std::max(stretch.begin, first); at < std::min(stretch.end, end); ++at) {
      letters[at - first] = rewrite(stretch, letters[at - first]);
    }
  }
}

std::string_view string_at(const Column<char>& strings, std::uint64_t offset, std::uint64_t size) {
  return {strings.slice(offset, size).data(), size};
}

}  // namespace

Position Text::start_of(RecordNumber number, Strand strand) const {
  const Record& entry = record(number);
  expect_intact(entry.start.value < letters.size && entry.length < letters.size &&
                    (entry.length + 1) * strand_count() <= letters.size - entry.start.value,
                "a record lies outside the text");
  return strand == Strand::forward ? entry.start : entry.start + entry.length + 1;
}

Place Text::place_of(Position at, Length length) const {
  const RecordNumber number(
      first_where(records, [&](const Record& entry) { return entry.start > at; }) - 1);
  const Record& entry = record(number);
  const Length end = at - entry.start + length;
  if (end <= entry.length) return {number, end - length, Strand::forward};
  expect_intact(strands == Strands::both && end <= 2 * entry.length + 1,
                "a suffix lies outside every record");
  return {number, 2 * entry.length + 1 - end, Strand::reverse};
}

Position Text::position_of(const Place& place, Length length) const {
  const bool forward = place.strand == Strand::forward;
  return start_of(place.record, place.strand) +
         (forward ? place.start : record(place.record).length - place.start - length);
}

std::string_view Text::header(RecordNumber number) const {
  return string_at(strings, record(number).header_offset, record(number).header_size);
}

std::string_view Text::document_name(DocumentNumber number) const {
  const Document& document = documents[number.value];
  return string_at(strings, document.name_offset, document.name_size);
}

std::string Text::name(RecordNumber number) const {
  const Record& entry = record(number);
  const auto own = [&] { return with_ending(first_word(header(number)), entry.name_ending); };
  if (name_style == NameStyle::plain) return own();
  const std::string document(document_name(DocumentNumber(entry.document)));
  return name_style == NameStyle::document ? document : document + '#' + own();
}

void Text::restore(RecordNumber number, Length first, Length count, std::string& out) const {
  const Position start = start_of(number, Strand::forward) + first;
  const LetterView view = letters.view(start, count);
  out.resize(out.size() + count);
  const std::span<char> written = std::span(out).last(count);
  view.spell(start, written);
  rewrite_stretches(uracil, start, written,
                    [](const Stretch&, char letter) { return letter == 'T' ? 'U' : letter; });
  rewrite_stretches(wildcards, start, written, [](const WildcardRun& stretch, char) {
    return static_cast<char>(stretch.letter);
  });
  // The wildcards that are not letters have this bit set already.
  rewrite_stretches(lowercase, start, written,
                    [](const Stretch&, char letter) { return static_cast<char>(letter | 0x20); });
}

void Text::spell(RecordNumber number, Length first, Length count, std::string& out) const {
  restore(number, first, count, out);
  if (alphabet() == Alphabet::text || lowercase.size() + uracil.size() == 0) return;
  for (char& letter : std::span(out).last(count)) {
    const char upper = to_upper(letter);
    const std::optional<Code> code = encode(alphabet(), upper);
    const bool masked = lowercase_masked && upper != letter;
    letter = !code ? upper : masked ? unknown_letter(alphabet()) : decode(alphabet(), *code);
  }
}

void Text::load() const {
  for_each_column(*this, [](const auto& column) { column.all(); });
}

void Text::load_records() const {
  records.all();
  documents.all();
  strings.all();
}

std::string_view first_word(std::string_view header) {
  const auto is_blank = [](char letter) { return letter == ' ' || letter == '\t'; };
  const auto* begin = std::find_if_not(header.begin(), header.end(), is_blank);
  const std::string_view word(begin, std::find_if(begin, header.end(), is_blank));
  // Text that was pasted from a web page has no-break spaces.
  return word.substr(0, word.find("\xC2\xA0", 1));
}

std::string with_ending(std::string_view name, std::uint32_t ending) {
  return ending == 0 ? std::string(name) : std::string(name) + '_' + std::to_string(ending);
}

}  // namespace sapwood
