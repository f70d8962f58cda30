// Finds where a piece's text begins and ends, and parses it. Neighbours agree on their border,
// since both derive it from the same bytes: those that follow their stored border.

#include "parse/piece_parser.hpp"

#include "parse/sequence_lines.hpp"

namespace sapwood::io {
namespace {

// A longer one is not tidy, unless it may be cut.
constexpr std::size_t longest_whole_record = std::size_t{4} << 20;

// The start of the next line, or the end of the file, or `stop` + 1 if both lie past `stop`.
std::size_t line_after(PieceBytes& bytes, std::size_t at, std::size_t stop) {
  for (; at <= stop && bytes.reach(at); at = bytes.view().size()) {
    const std::size_t found = bytes.view().substr(0, stop).find('\n', at);
    if (found != std::string_view::npos) return found + 1;
  }
  return std::min(at, stop + 1);
}

// A line of qualities may start with '@' too, but the second line after it is then of letters.
bool starts_fastq_record(PieceBytes& bytes, std::size_t at) {
  if (bytes.view()[at] != '@') return false;
  const std::size_t stop = at + longest_whole_record;
  const std::size_t third = line_after(bytes, line_after(bytes, at, stop), stop);
  return third <= stop && bytes.reach(third) && bytes.view()[third] == '+';
}

// The first record that starts after `from`, or the end of the file. Failing that, a record that
// may be cut is cut after the margin, which gives its first piece enough to judge it by.
std::optional<std::size_t> border_after(PieceBytes& bytes, std::size_t from, const CutFile& file,
                                        bool whole_records) {
  const bool may_cut = !file.fastq && !whole_records;
  const std::size_t stop = from + (may_cut ? file.sizes.margin : longest_whole_record);
  for (std::size_t at = from; (at = line_after(bytes, at, stop)) <= stop;) {
    if (!bytes.reach(at)) return at;
    if (file.fastq ? starts_fastq_record(bytes, at) : bytes.view()[at] == '>') return at;
  }
  if (!may_cut) return std::nullopt;
  return bytes.view()[stop - 1] == '\r' ? stop + 1 : stop;
}

// Takes a line off the front of `text`, and returns it without its LF or CRLF.
std::string_view take_line(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

bool has_no_control(std::string_view line) {
  return line.find('\r') == std::string_view::npos && line.find('\0') == std::string_view::npos;
}

bool start_named_record(std::string_view line, SequenceBatch& batch) {
  batch.start_record(line.substr(1));
  return !detail::trimmed(line.substr(1)).empty();
}

bool parse_tidy_fasta(std::string_view text, bool at_line_start, SequenceBatch& batch,
                      PieceNotes& notes) {
  if (!at_line_start) batch.letters += take_line(text);
  const bool ends_line = text.ends_with('\n');
  std::uint64_t record_lines = 0;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (line.empty()) continue;
    if (line.front() == '>') {
      if (!start_named_record(line, batch) || (text.empty() && !ends_line)) return false;
      record_lines = 0;
      continue;
    }
    if (batch.starts.empty()) {
      notes.adds_line = true;
    } else if (++record_lines == 2) {
      SequenceBatch::Start& start = batch.starts.back();
      start.line_width = static_cast<std::uint32_t>(batch.letters.size() - start.letters_begin);
    }
    batch.letters += line;
  }
  notes.lacks_width = record_lines < 2;
  return true;
}

bool parse_tidy_fastq(std::string_view text, bool keep_qualities, SequenceBatch& batch) {
  while (!text.empty()) {
    const std::string_view header = take_line(text);
    if (header.empty()) continue;
    const std::string_view letters = take_line(text);
    const std::string_view plus = take_line(text);
    const std::string_view qualities = take_line(text);
    if (header.front() != '@' || !start_named_record(header, batch) || !plus.starts_with('+') ||
        qualities.size() != letters.size() ||
        !detail::all_bytes(qualities, [](char byte) { return detail::is_quality(byte); })) {
      return false;
    }
    if (plus.size() > 1 &&
        (!has_no_control(plus) || first_word(plus.substr(1)) != first_word(header.substr(1)))) {
      return false;
    }
    batch.letters += letters;
    if (keep_qualities) batch.qualities += qualities;
  }
  return true;
}

}  // namespace

// A border in FASTQ is a guess, but a wrong one leaves the piece before it with a cut record.
std::optional<PieceNotes> PieceParser::parse(const CutFile& file, const Piece& piece,
                                             const ReadOptions& options) try {
  batch_.clear();
  PieceBytes bytes(file, piece, bytes_);
  const std::optional<std::size_t> begin =
      piece.begin == 0 ? 0 : border_after(bytes, 0, file, options.whole_records);
  if (!begin) return std::nullopt;
  const auto end = border_after(bytes, bytes.own_size(), file, options.whole_records);
  if (!end || *end < *begin) return std::nullopt;
  const std::string_view text = bytes.view().substr(*begin, *end - *begin);
  const bool at_line_start = *begin == 0 || bytes.view()[*begin - 1] == '\n';
  PieceNotes notes;
  const bool parsed = file.fastq ? parse_tidy_fastq(text, options.keep_qualities, batch_)
                                 : parse_tidy_fasta(text, at_line_start, batch_, notes);
  if (!parsed || !has_no_control(batch_.headers) ||
      !detail::all_bytes(batch_.letters, [](char byte) { return is_sequence_letter(byte); })) {
    return std::nullopt;
  }
  if (options.drop_gaps) batch_.drop_gaps();
  notes.has_gaps = batch_.letters.find('-') != std::string::npos;
  return notes;
} catch (const Error&) {
  return std::nullopt;
}

void PieceParser::guess_on(const CutFile& file, std::uint64_t begin, AlphabetGuess& guess) {
  while (begin < file.size && !guess.settled()) {
    const Piece piece = file.piece_from(begin);
    if (!parse(file, piece, {})) return;
    guess.add(batch_.letters);
    begin = piece.end;
  }
}

}  // namespace sapwood::io
