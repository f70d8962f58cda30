// Parses SAM, with or without its header.

#include <fmt/format.h>

#include "parse/aligned_reads.hpp"
#include "parse/parsers.hpp"

namespace sapwood::io::detail {
namespace {

// The eleven fields that every SAM record has.
class SamFields {
 public:
  explicit SamFields(std::string_view line) {
    for (std::string_view& field : fields_) {
      field = line.substr(0, line.find('\t'));
      line.remove_prefix(std::min(field.size() + 1, line.size()));
    }
    tags_ = trimmed(line);
  }

  bool valid() const {
    constexpr std::size_t position = 3;
    return !name().empty() && whole_number(fields_[1]) && whole_number(fields_[position]) &&
           !fields_.back().empty();
  }

  // PAF and BED12 too have numbers where SAM has, but a strand or a number for its CIGAR.
  bool has_cigar() const {
    return !cigar().empty() &&
           std::string_view("*MIDNSHP=XB").find(cigar().back()) != std::string_view::npos &&
           whole_number(fields_[4]);
  }

  bool has_only_tags() const {
    for (std::string_view rest = tags_; !rest.empty();) {
      if (!starts_tag(rest)) return false;
      rest.remove_prefix(std::min(rest.find('\t'), rest.size() - 1) + 1);
    }
    return true;
  }

  std::string_view name() const { return fields_[0]; }
  std::uint64_t flags() const { return whole_number(fields_[1]).value(); }
  std::string_view cigar() const { return fields_[5]; }
  std::string_view letters() const { return unless_absent(fields_[9]); }
  std::string_view qualities() const { return unless_absent(trimmed(fields_[10])); }

 private:
  static std::string_view unless_absent(std::string_view field) {
    return field == "*" ? "" : field;
  }

  std::array<std::string_view, 11> fields_;
  std::string_view tags_;
};

bool is_sam_header(std::string_view line) {
  const std::string_view kind = line.substr(0, 4);
  const bool tagged = kind == "@HD\t" || kind == "@SQ\t" || kind == "@RG\t" || kind == "@PG\t";
  return kind == "@CO\t" || (tagged && line.size() > 6 && line[6] == ':');
}

// HTSlib's parser wants a header, which a pipe from 'samtools view' lacks.
class SamParser final : public LineParser {
 public:
  using LineParser::LineParser;

  void fill(SequenceBatch& batch) override {
    for (; !lines.done() && !batch.full(); lines.advance()) {
      if (lines.line().find('\0') != std::string_view::npos) lines.fail_at_letter('\0');
      if (lines.line().front() == '@') continue;
      const SamFields fields(lines.line());
      if (!fields.valid()) lines.fail("not a whole SAM record; is the file cut short?");
      if (!fields.has_only_tags()) {
        lines.fail(
            "a field after the qualities is no tag; were files joined whose last line had no line "
            "end?");
      }
      if (AlignedReads::is_primary(fields.flags())) reads_.append(checked(fields), batch);
    }
    if (lines.done()) reads_.finish(lines.reader().name());
  }

 private:
  AlignedRead checked(const SamFields& fields) const {
    const AlignedRead read{lines.checked_header(fields.name()), fields.flags(),
                           fields.cigar().find('H') != std::string_view::npos, fields.letters(),
                           fields.qualities()};
    if (!all_bytes(read.letters, [](char byte) { return is_sequence_letter(byte); })) {
      const char wrong =
          *std::find_if_not(read.letters.begin(), read.letters.end(), is_sequence_letter);
      if (wrong == '=') lines.fail(AlignedReads::equals_complaint);
      lines.fail_at_letter(wrong);
    }
    if (!read.qualities.empty() && read.qualities.size() != read.letters.size()) {
      lines.fail(fmt::format("the read has {} letters but {} qualities; is the file cut short?",
                             read.letters.size(), read.qualities.size()));
    }
    if (!all_bytes(read.qualities, [](char byte) { return is_quality(byte); })) {
      lines.fail("the qualities hold a blank or a byte that is not text");
    }
    return read;
  }

  AlignedReads reads_{options};
};

}  // namespace

bool starts_sam(std::string_view line) {
  if (line.front() == '@') return is_sam_header(line);
  const SamFields fields(line);
  return fields.valid() && fields.has_cigar();
}

ParserPointer make_sam_parser(SequenceLines lines, const ReadOptions& options) {
  return std::make_unique<SamParser>(std::move(lines), options);
}

}  // namespace sapwood::io::detail
