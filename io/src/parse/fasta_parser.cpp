// Parses FASTA. A long record may span several batches.

#include <limits>

#include "parse/foreign_format.hpp"
#include "parse/parsers.hpp"
#include "parse/text_format.hpp"

namespace sapwood::io::detail {
namespace {

class FastaParser final : public LineParser {
 public:
  using LineParser::LineParser;

  void fill(SequenceBatch& batch) override {
    if (!std::exchange(started_, true) && !at_header()) {
      batch.start_record(options.headerless_name.value());
    }
    for (; !lines.done() && !(batch.full() && batch_may_end()); lines.advance()) {
      // GFF3 files that were joined each start with their annotation.
      if (lines.is_comment() && starts_gff(lines.line())) pass_annotation(lines);
      if (at_header()) {
        start_record(batch);
        record_lines_ = 0;
      } else if (!lines.is_comment()) {
        if (++record_lines_ == 2) note_line_width(batch);
        if (record_lines_ == 1 && !options.any_bytes() && is_mummer_match(lines.indented_line())) {
          lines.fail("this is MUMmer's list of matches, not a sequence file");
        }
        lines.append_letters(batch.letters);
      }
    }
  }

 private:
  bool at_header() const { return lines.line().front() == '>'; }

  // A record's line width is known at its second line, so no batch ends before that.
  bool batch_may_end() const {
    return at_header() || (record_lines_ > 1 && !options.whole_records);
  }

  static void note_line_width(SequenceBatch& batch) {
    const std::size_t width = batch.letters.size() - batch.starts.back().letters_begin;
    if (width <= std::numeric_limits<std::uint32_t>::max()) {
      batch.starts.back().line_width = static_cast<std::uint32_t>(width);
    }
  }

  bool started_ = false;
  // Sequence lines of the present record so far.
  std::uint64_t record_lines_ = 0;
};

}  // namespace

ParserPointer make_fasta_parser(SequenceLines lines, const ReadOptions& options) {
  return std::make_unique<FastaParser>(std::move(lines), options);
}

}  // namespace sapwood::io::detail
