// Parses FASTQ, whose letters and qualities may each take several lines.

#include <fmt/format.h>

#include "parse/parsers.hpp"
#include "write/escapes.hpp"

namespace sapwood::io::detail {
namespace {

class FastqParser final : public LineParser {
 public:
  using LineParser::LineParser;

  void fill(SequenceBatch& batch) override {
    while (!lines.done() && !batch.full()) {
      if (lines.is_comment()) {
        lines.advance();
        continue;
      }
      read_header_and_letters(batch);
      read_qualities(batch);
    }
  }

 private:
  void read_header_and_letters(SequenceBatch& batch) {
    if (lines.line().front() == '\0') lines.fail_at_letter('\0');
    if (lines.line().front() != '@') {
      lines.fail("expected '@' to start a FASTQ record; do the qualities before fit their read?");
    }
    start_record(batch);
    for (lines.advance(); !lines.done() && lines.line().front() != '+'; lines.advance()) {
      if (lines.line().front() == '@' && !options.any_bytes()) {
        lines.fail("a new FASTQ record starts, but the one before has no '+' line and qualities");
      }
      lines.append_letters(batch.letters);
    }
    if (lines.done()) lines.fail("the file is cut short: its last FASTQ record has no qualities");
    if (lines.line().size() > 1 && !warned_) check_repeated_name(batch);
  }

  // The '+' line may repeat the read's name. Tools that rename reads often leave it as it was, so
  // another name there is only a warning.
  void check_repeated_name(const SequenceBatch& batch) {
    const std::string_view name = first_word(batch.header_of(batch.starts.size() - 1));
    const std::string_view repeated = first_word(lines.line().substr(1));
    if (repeated.empty() || repeated == name) return;
    warned_ = true;
    options.warn(lines.about_line(
        fmt::format("the '+' line of the read '{}' names '{}'; lines may have been lost or mixed, "
                    "here and further on",
                    as_utf8(name), as_utf8(repeated))));
  }

  // A line of qualities may start with '@', so only their count tells where the record ends.
  void read_qualities(SequenceBatch& batch) {
    const std::size_t count = batch.letters.size() - batch.starts.back().letters_begin;
    std::size_t seen = 0;
    for (lines.advance(); seen < count; lines.advance()) {
      if (lines.done()) {
        lines.fail(fmt::format(
            "the file is cut short: its last read has {} letters but {} qualities", count, seen));
      }
      const std::string_view qualities = trimmed(lines.line());
      const bool valid = all_bytes(qualities, [](char byte) { return is_quality(byte); });
      if (!valid || seen + qualities.size() > count) {
        const bool next_header = seen > 0 && qualities.front() == '@';
        if (!valid && !next_header)
          lines.fail("the qualities hold a blank or a byte that is not text");
        lines.fail(fmt::format("the read {} has {} letters but {} qualities",
                               next_header ? "before this line" : "that ends here", count,
                               next_header ? seen : seen + qualities.size()));
      }
      seen += qualities.size();
      if (options.keep_qualities) batch.qualities += qualities;
    }
  }

  bool warned_ = false;
};

}  // namespace

ParserPointer make_fastq_parser(SequenceLines lines, const ReadOptions& options) {
  return std::make_unique<FastqParser>(std::move(lines), options);
}

}  // namespace sapwood::io::detail
