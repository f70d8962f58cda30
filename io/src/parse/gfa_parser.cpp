// GFA 1: each segment is a record. Links, paths and walks hold no letters, and are passed over.

#include "base/wording.hpp"
#include "parse/parsers.hpp"
#include "parse/text_format.hpp"

namespace sapwood::io::detail {
namespace {

bool is_orientation(std::string_view field) { return field == "+" || field == "-"; }

class GfaParser final : public LineParser {
 public:
  using LineParser::LineParser;

  void fill(SequenceBatch& batch) override {
    for (; !lines.done() && !batch.full(); lines.advance()) {
      if (lines.is_comment()) continue;
      const std::string_view line = lines.line();
      if (line.find('\0') != std::string_view::npos) lines.fail_at_letter('\0');
      if (line.size() > 1 && line[1] != '\t') {
        lines.fail("not a line of GFA, which starts with one letter and a tab");
      }
      if (line.front() == 'S') read_segment(fields_of(trimmed(line)), batch);
    }
    if (lines.done()) finish();
  }

 private:
  void read_segment(const std::vector<std::string_view>& fields, SequenceBatch& batch) {
    if (fields.size() < 3 || first_word(fields[1]).empty()) {
      lines.fail("the segment lacks its name or its sequence; is the file cut short?");
    }
    const std::string_view letters = fields[2];
    if (whole_number(letters)) lines.fail("this is GFA 2; save it as GFA 1 or FASTA");
    if (!std::all_of(fields.begin() + 3, fields.end(), starts_tag)) {
      lines.fail("a field after the segment's sequence is no tag; is the file cut short?");
    }
    if (letters == "*") {
      ++without_letters_;
      return;
    }
    if (!all_bytes(letters, [](char byte) { return is_sequence_letter(byte); })) {
      lines.fail_at_letter(*std::ranges::find_if_not(letters, is_sequence_letter));
    }
    batch.start_record(lines.checked_header(fields[1]));
    batch.letters += letters;
    any_segment_ = true;
  }

  void finish() {
    const std::string& file = lines.reader().name();
    if (!any_segment_) throw Error(file + ": this is a GFA graph without sequences");
    if (without_letters_ == 0) return;
    options.warn(file + ": left out " + counted(std::exchange(without_letters_, 0), "segment") +
                 " with '*' for a sequence");
  }

  bool any_segment_ = false;
  std::uint64_t without_letters_ = 0;
};

}  // namespace

// A table's row that is named H or S is not GFA, so the fields after the first must fit too.
bool starts_gfa(std::string_view line) {
  if (line.size() < 2 || line[1] != '\t') return false;
  const std::vector<std::string_view> fields = fields_of(trimmed(line));
  const std::size_t count = fields.size();
  switch (line.front()) {
    case 'H':
      return count == 1 || starts_tag(fields[1]);
    case 'S':
      if (count < 3 || (fields[1].size() > 5 && resembles_sequence(fields[1]))) return false;
      return count == 3 || starts_tag(fields[3]) || whole_number(fields[2]);
    case 'L':
    case 'C':
    case 'J':
      return count > 4 && is_orientation(fields[2]) && is_orientation(fields[4]);
    case 'P':
      return count > 3 && (fields[2].ends_with('+') || fields[2].ends_with('-'));
    case 'W':
      return count > 6 && (fields[6].starts_with('>') || fields[6].starts_with('<'));
    default:
      return false;
  }
}

ParserPointer make_gfa_parser(SequenceLines lines, const ReadOptions& options) {
  return std::make_unique<GfaParser>(std::move(lines), options);
}

}  // namespace sapwood::io::detail
