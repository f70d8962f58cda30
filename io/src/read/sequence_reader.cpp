// Chooses the parser by a file's content, and makes the checks that all formats share.

#include "read/sequence_reader.hpp"

#include "parse/parsers.hpp"
#include "parse/text_format.hpp"

namespace sapwood::io {
namespace {

detail::ParserPointer parser_for(detail::RecognisedText text, detail::SequenceLines lines,
                                 const ReadOptions& options) {
  using detail::TextFormat;
  switch (text.format) {
    case TextFormat::fastq:
      return detail::make_fastq_parser(std::move(lines), options);
    case TextFormat::sam:
      return detail::make_sam_parser(std::move(lines), options);
    case TextFormat::flat_file:
      return detail::make_flat_file_parser(std::move(lines), options);
    case TextFormat::gfa:
      return detail::make_gfa_parser(std::move(lines), options);
    case TextFormat::table:
      return detail::make_table_parser(std::move(lines), options, std::move(text.layout));
    default:
      const bool list = text.format == TextFormat::bare && options.patterns;
      return (list ? detail::make_list_parser : detail::make_fasta_parser)(std::move(lines),
                                                                           options);
  }
}

}  // namespace

std::string gap_warning(const std::string& file) {
  return file +
         ": has gap characters ('-'), as an alignment does; they match nothing and count in "
         "positions, unless --drop-gaps is given";
}

SequenceReader::SequenceReader(const std::string& path, const ReadOptions& options)
    : options_(options) {
  detail::RawInput raw(path);
  name_ = raw.name();
  if (raw.holds_binary_alignments()) {
    parser_ = detail::make_bam_parser(std::move(raw), options);
    return;
  }
  auto input = detail::UnpackedInput::open(std::move(raw));
  if (detail::starts_two_bit(input->start())) {
    parser_ = detail::make_two_bit_parser(std::move(input), options);
  } else {
    text_ = input.get();
    open_text(LineReader(std::move(input)));
  }
}

void SequenceReader::open_text(LineReader reader) {
  detail::SequenceLines lines(std::move(reader), options_.any_bytes());
  detail::RecognisedText text = detail::recognise_text(lines, options_.patterns);
  if (!text.warning.empty()) options_.warn(text.warning);
  headerless_ = text.format == detail::TextFormat::bare || text.format == detail::TextFormat::table;
  parser_ = parser_for(std::move(text), std::move(lines), options_);
}

SequenceReader::~SequenceReader() = default;

std::uint64_t SequenceReader::bytes_read() const { return parser_->bytes_read(); }

bool SequenceReader::read(SequenceBatch& batch) {
  // A batch of nothing but gaps is not the end.
  for (bool more = true; more; more = more && batch.empty()) {
    batch.clear();
    parser_->fill(batch);
    more = !batch.empty();
    handle_gaps(batch);
  }
  if (!std::exchange(started_, true) && batch.empty()) {
    throw Error(name_ + ": the file is empty: it has a header, but no " +
                (headerless_ ? "pattern" : "primary record"));
  }
  any_letters_ = any_letters_ || !batch.letters.empty();
  if (batch.empty() && !any_letters_) throw Error(name_ + ": its records hold no letters");
  return !batch.empty();
}

void SequenceReader::unpack_ahead_of(const std::function<void()>& work) {
  text_ == nullptr ? work() : text_->unpack_ahead_of(work);
}

void SequenceReader::handle_gaps(SequenceBatch& batch) {
  if (options_.any_bytes()) return;
  if (options_.drop_gaps) return batch.drop_gaps();
  // A dot alone is no sign of an alignment: old reads have it for N.
  if (any_gaps_ || batch.letters.find('-') == std::string::npos) return;
  any_gaps_ = true;
  options_.warn(gap_warning(name_));
}

}  // namespace sapwood::io
