#include "sapwood/io/detail/parsers.hpp"

namespace sapwood::io::detail {
namespace {

class ListParser final : public LineParser {
 public:
  using LineParser::LineParser;

  void fill(SequenceBatch& batch) override {
    for (; !lines.done() && !batch.full(); lines.advance()) {
      if (lines.is_comment() || (lines.line().front() == '#' && !options.any_bytes)) continue;
      const std::string_view pattern = options.any_bytes ? lines.line() : trimmed(lines.line());
      check(pattern);
      batch.start_record(pattern);
      batch.letters += pattern;
    }
  }

 private:
  void check(std::string_view pattern) const {
    for (const char byte : pattern) {
      if (options.any_bytes ? byte != '\0' : is_sequence_letter(byte)) continue;
      if (is_blank(byte) || byte == ',' || byte == '>') {
        lines.fail("a list has one pattern per line and nothing else; to name patterns, use FASTA");
      }
      lines.fail_at_letter(byte);
    }
  }
};

}  // namespace

ParserPointer make_list_parser(SequenceLines lines, const ReadOptions& options) {
  return std::make_unique<ListParser>(std::move(lines), options);
}

}  // namespace sapwood::io::detail
