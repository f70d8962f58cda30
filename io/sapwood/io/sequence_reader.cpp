#include "sapwood/io/sequence_reader.hpp"

#include <filesystem>

#include "sapwood/io/detail/foreign_format.hpp"
#include "sapwood/io/detail/parsers.hpp"

namespace sapwood::io {
namespace {

// Nothing if no header starts the file.
detail::MakeLineParser parser_for(std::string_view first_line, bool any_bytes) {
  if (first_line.front() == '>') return detail::make_fasta_parser;
  if (!any_bytes && detail::starts_sam(first_line)) return detail::make_sam_parser;
  if (!any_bytes && detail::starts_flat_file(first_line)) return detail::make_flat_file_parser;
  return first_line.front() == '@' ? detail::make_fastq_parser : nullptr;
}

bool names_a_file(std::string_view line) {
  std::error_code no_path;
  return line.find('.') != std::string_view::npos &&
         std::filesystem::is_regular_file(line, no_path);
}

}  // namespace

SequenceReader::SequenceReader(const std::string& path, const ReadOptions& options) {
  detail::RawInput raw(path);
  name_ = raw.name();
  if (raw.holds_binary_alignments()) {
    parser_ = detail::make_bam_parser(std::move(raw), options);
    return;
  }
  detail::SequenceLines lines(LineReader(std::move(raw)), options.any_bytes);
  while (!lines.done() && lines.is_comment()) lines.advance();
  if (lines.done()) throw Error(name_ + ": the file is empty: it holds no sequence");
  const auto advice = detail::describe_text_format(lines.line());
  if (advice && !options.any_bytes) throw Error(name_ + ": " + std::string(*advice));
  detail::MakeLineParser make = parser_for(lines.line(), options.any_bytes);
  headerless_ = make == nullptr;
  if (headerless_) {
    if (options.headerless_name && names_a_file(lines.line())) {
      lines.fail("this is a list of files, not a sequence; give it with --list");
    }
    make = options.headerless_name ? detail::make_fasta_parser : detail::make_list_parser;
  }
  parser_ = make(std::move(lines), options);
}

SequenceReader::~SequenceReader() = default;

std::uint64_t SequenceReader::bytes_read() const { return parser_->bytes_read(); }

bool SequenceReader::read(SequenceBatch& batch) {
  batch.clear();
  parser_->fill(batch);
  if (!std::exchange(started_, true) && batch.empty()) {
    throw Error(name_ + ": the file is empty: it has a header, but no primary record");
  }
  any_letters_ = any_letters_ || !batch.letters.empty();
  if (batch.empty() && !any_letters_) throw Error(name_ + ": its records hold no letters");
  return !batch.empty();
}

}  // namespace sapwood::io
