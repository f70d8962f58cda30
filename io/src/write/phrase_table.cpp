// Writes the rows of a parse, and checks on reading that each phrase follows from those before.

#include "write/phrase_table.hpp"

#include <fmt/format.h>

#include <array>

#include "text/letter_view.hpp"
#include "write/record_names.hpp"

namespace sapwood::io {
namespace {

constexpr std::string_view phrase_header = "#sequence\tstart\tdistance\tlength\tnext";
constexpr std::string_view alphabet_column = "\talphabet";

bool is_spelled_letter(char byte) { return is_sequence_letter(byte) && to_upper(byte) == byte; }

// Whether the parse of this text would have no byte that tells it from one of DNA or protein.
bool passes_for_sequence(const Text& text) {
  const LetterView letters = text.letters.view();
  for (Position at; at.value < letters.size(); ++at) {
    if (!letters.is_sentinel(at) && !is_spelled_letter(static_cast<char>(letters.code(at)))) {
      return false;
    }
  }
  return true;
}

std::optional<std::string_view> next_filled_line(LineReader& lines) {
  std::optional<std::string_view> line = lines.next();
  while (line && line->find_first_not_of(" \t") == std::string_view::npos) line = lines.next();
  return line;
}

}  // namespace

PhraseWriter::PhraseWriter(const Text& text, Output& out)
    : text_(text),
      out_(out),
      says_text_(text.alphabet() == Alphabet::text && passes_for_sequence(text)) {
  out << phrase_header << (says_text_ ? alphabet_column : "") << '\n';
}

void PhraseWriter::write(std::span<const Phrase> phrases) {
  RecordNames names(text_);
  for (const auto& [place, distance, length, next] : phrases) {
    out_ << names[place.record] << '\t' << place.start << '\t' << distance << '\t' << length
         << '\t';
    if (next) out_ << as_ascii({&*next, 1});
    out_ << std::string_view(says_text_ ? "\ttext\n" : "\n");
  }
}

PhraseReader::PhraseReader(const std::string& path) : lines_(path) {
  const std::optional<std::string_view> line = next_filled_line(lines_);
  if (!line) throw Error(lines_.name() + ": the file is empty");
  if (!line->starts_with(phrase_header)) {
    lines_.fail("this is not the header of a parse from 'sapwood lz77'");
  }
  is_text_ = line->substr(phrase_header.size()).starts_with(alphabet_column);
}

std::optional<Phrase> PhraseReader::next() {
  std::optional<std::string_view> line = next_filled_line(lines_);
  if (!line) return std::nullopt;
  // An editor may have trimmed the tab before an empty last field.
  std::array<std::string_view, 5> fields;
  for (std::string_view& field : fields) {
    field = line->substr(0, line->find('\t'));
    line->remove_prefix(std::min(line->size(), field.size() + 1));
  }
  Phrase phrase{{RecordNumber(), number_in(fields[1], "start")},
                number_in(fields[2], "distance"),
                number_in(fields[3], "length")};
  if (!fields[4].empty()) {
    phrase.next = byte_from_ascii(fields[4]);
    if (!phrase.next) lines_.fail(fmt::format("'{}' is not one letter", as_field(fields[4])));
    is_text_ = is_text_ || !is_spelled_letter(*phrase.next);
  }
  follow_on(fields[0], phrase);
  return phrase;
}

Length PhraseReader::number_in(std::string_view field, std::string_view column) const {
  Length number = 0;
  const char* end = field.data() + field.size();
  const auto [parsed_end, error] = std::from_chars(field.data(), end, number);
  if (error != std::errc() || parsed_end != end || number >> position_bits != 0) {
    lines_.fail(
        fmt::format("the {} '{}' is not a whole number below 2^48", column, as_field(field)));
  }
  return number;
}

// Checks that the phrase starts where the last one ended and copies from letters that exist, and
// gives it its record's number.
void PhraseReader::follow_on(std::string_view name, Phrase& phrase) {
  if (phrase.place.start == 0) {
    name_ = name;
    ++records_;
    record_letters_ = 0;
  }
  const Length expected = name == name_ ? record_letters_ : 0;
  if (phrase.place.start != expected) {
    lines_.fail(fmt::format("the phrase starts at {}, not at {}; lines are missing or out of order",
                            phrase.place.start, expected));
  }
  if (phrase.distance > all_letters_ || (phrase.distance == 0 && phrase.length > 0)) {
    lines_.fail(fmt::format("a distance of {} does not lead to one of the {} letters before",
                            phrase.distance, all_letters_));
  }
  phrase.place.record = RecordNumber(records_ - 1);
  const Length letters = phrase.length + (phrase.next ? 1 : 0);
  record_letters_ += letters;
  all_letters_ += letters;
}

}  // namespace sapwood::io
