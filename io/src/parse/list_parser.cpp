// Parses a list with one pattern on each line. Each pattern is its own name.

#include "parse/parsers.hpp"

namespace sapwood::io::detail {
namespace {

class ListParser final : public LineParser {
 public:
  using LineParser::LineParser;

  void fill(SequenceBatch& batch) override {
    for (; !lines.done() && !batch.full(); lines.advance()) {
      if (lines.is_comment()) continue;
      const std::string_view pattern =
          options.any_bytes() ? lines.line() : unquoted(trimmed(lines.line()));
      if (pattern.empty() || (!std::exchange(started_, true) && is_heading(pattern))) continue;
      check(pattern);
      batch.start_record(pattern);
      batch.letters += pattern;
    }
  }

 private:
  // Whether the line is the heading of a table with one column. A heading in capitals could be a
  // peptide, so it counts only if the patterns are DNA.
  bool is_heading(std::string_view line) const {
    const bool capitals = std::ranges::none_of(line, is_lower_case);
    return !options.any_bytes() && is_sequence_heading(line) &&
           (options.patterns == Alphabet::dna || !capitals);
  }

  void check(std::string_view pattern) const {
    for (const char byte : pattern) {
      if (options.any_bytes() ? byte != '\0' : is_sequence_letter(byte)) continue;
      if (is_blank(byte) || byte == ',' || byte == '>') {
        lines.fail(
            "a list has one pattern per line and nothing else; to name patterns, use FASTA, or a "
            "table with tabs, commas or semicolons");
      }
      lines.fail_at_letter(byte);
    }
  }

  bool started_ = false;
};

}  // namespace

ParserPointer make_list_parser(SequenceLines lines, const ReadOptions& options) {
  return std::make_unique<ListParser>(std::move(lines), options);
}

}  // namespace sapwood::io::detail
