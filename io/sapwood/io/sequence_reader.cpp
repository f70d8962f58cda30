#include "sapwood/io/sequence_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>

namespace sapwood::io {
namespace {

constexpr std::size_t batch_bytes = std::size_t{1} << 20;
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

std::string_view trimmed(std::string_view line) {
  while (!line.empty() && is_blank(line.back())) line.remove_suffix(1);
  while (!line.empty() && is_blank(line.front())) line.remove_prefix(1);
  return line;
}

// Whether all bytes pass. It has no early exit, and takes the last bytes as a block that overlaps
// the one before, so the compiler makes it a few vector instructions.
template <class Test>
bool all_bytes(std::string_view line, const Test& test) {
  constexpr std::size_t block = 16;
  if (line.size() < block) return std::all_of(line.begin(), line.end(), test);
  std::array<Byte, block> failed{};
  const auto check = [&](const char* bytes) {
    for (std::size_t i = 0; i < block; ++i) failed[i] |= test(bytes[i]) ? Byte{0} : Byte{255};
  };
  for (std::size_t done = 0; done + block < line.size(); done += block) check(&line[done]);
  check(&line[line.size() - block]);
  return (load<std::uint64_t>(failed.data()) | load<std::uint64_t>(&failed[8])) == 0;
}

std::string complaint_about(char byte) {
  if (byte == '>') {
    return "'>' in the middle of a line; were files joined whose last line had no line end?";
  }
  if (byte > ' ' && byte <= '~') {
    return fmt::format("'{}' cannot be part of a sequence; other text needs --alphabet text", byte);
  }
  return fmt::format(
      "byte 0x{:02X} cannot be part of a sequence; the file is damaged, or is not FASTA or FASTQ",
      static_cast<Byte>(byte));
}

}  // namespace

void SequenceBatch::append_to(TextBuilder& builder) const {
  std::size_t header_begin = 0;
  std::size_t done = 0;
  const auto append_up_to = [&](std::size_t end) {
    if (end > done) builder.append(std::string_view(letters).substr(done, end - done));
    done = end;
  };
  for (const Start& start : starts) {
    append_up_to(start.letters_begin);
    builder.begin_record(
        std::string_view(headers).substr(header_begin, start.header_end - header_begin),
        start.line_width);
    header_begin = start.header_end;
  }
  append_up_to(letters.size());
}

SequenceReader::SequenceReader(const std::string& path, ReadOptions options)
    : lines_(path), options_(std::move(options)) {
  advance();
  while (line_ && line_->front() == ';' && !options_.any_bytes) advance();
  if (!line_) throw Error(name() + ": the file is empty: it holds no sequence");
  if (line_->front() == '@') {
    format_ = Format::fastq;
  } else if (line_->front() != '>') {
    headerless_ = true;
    format_ = options_.headerless_name ? Format::fasta : Format::list;
  }
}

void SequenceReader::advance() {
  while ((line_ = lines_.next())) {
    if (!options_.any_bytes) {
      // Files that were joined keep their marks.
      if (line_->starts_with(byte_order_mark)) line_->remove_prefix(byte_order_mark.size());
      while (!line_->empty() && is_blank(line_->front())) line_->remove_prefix(1);
    }
    if (!line_->empty()) return;
  }
}

// A record's line width is known at its second line, so no batch ends before that.
bool SequenceReader::batch_may_end() const {
  if (format_ != Format::fasta || line_->front() == '>') return true;
  return record_lines_ > 1 && !options_.whole_records;
}

bool SequenceReader::read(SequenceBatch& batch) {
  batch.headers.clear();
  batch.letters.clear();
  batch.qualities.clear();
  batch.starts.clear();
  if (!line_) return false;
  if (!std::exchange(started_, true) && headerless_ && options_.headerless_name) {
    start_record(*options_.headerless_name, batch);
  }
  while (line_ && (batch.headers.size() + batch.letters.size() < batch_bytes || !batch_may_end())) {
    if (format_ == Format::fasta) {
      read_fasta_line(batch);
    } else if (format_ == Format::fastq) {
      read_fastq_record(batch);
    } else {
      read_listed_pattern(batch);
    }
  }
  return true;
}

void SequenceReader::read_fasta_line(SequenceBatch& batch) {
  if (line_->front() == '>') {
    start_record(line_->substr(1), batch);
    record_lines_ = 0;
  } else if (line_->front() != ';' || options_.any_bytes) {
    if (++record_lines_ == 2) {
      const std::size_t width = batch.letters.size() - batch.starts.back().letters_begin;
      if (width <= std::numeric_limits<std::uint32_t>::max()) {
        batch.starts.back().line_width = static_cast<std::uint32_t>(width);
      }
    }
    append_letters(*line_, batch.letters);
  }
  advance();
}

void SequenceReader::read_fastq_record(SequenceBatch& batch) {
  if (line_->front() != '@') {
    lines_.fail("expected '@' to start a FASTQ record; do the qualities before fit their read?");
  }
  start_record(line_->substr(1), batch);
  for (advance(); line_ && line_->front() != '+'; advance()) {
    if (line_->front() == '@' && !options_.any_bytes) {
      lines_.fail("a new FASTQ record starts, but the one before has no '+' line and qualities");
    }
    append_letters(*line_, batch.letters);
  }
  if (!line_) lines_.fail("the file is cut short: its last FASTQ record has no qualities");
  read_qualities(batch);
}

void SequenceReader::read_qualities(SequenceBatch& batch) {
  const std::size_t count = batch.letters.size() - batch.starts.back().letters_begin;
  std::size_t seen = 0;
  for (advance(); seen < count; advance()) {
    if (!line_) {
      lines_.fail(fmt::format(
          "the file is cut short: its last read has {} letters but {} qualities", count, seen));
    }
    const std::string_view qualities = trimmed(*line_);
    const bool valid = all_bytes(qualities, [](char byte) { return byte > ' ' && byte <= '~'; });
    if (!valid || seen + qualities.size() > count) {
      const bool next_header = seen > 0 && qualities.front() == '@';
      if (!valid && !next_header)
        lines_.fail("the qualities hold a blank or a byte that is not text");
      lines_.fail(fmt::format("the read {} has {} letters but {} qualities",
                              next_header ? "before this line" : "that ends here", count,
                              next_header ? seen : seen + qualities.size()));
    }
    seen += qualities.size();
    if (options_.keep_qualities) batch.qualities += qualities;
  }
}

void SequenceReader::read_listed_pattern(SequenceBatch& batch) {
  const std::string_view pattern = options_.any_bytes ? *line_ : trimmed(*line_);
  if (!options_.any_bytes) {
    const auto* wrong = std::find_if_not(pattern.begin(), pattern.end(), is_sequence_letter);
    if (wrong != pattern.end() && (is_blank(*wrong) || *wrong == ',' || *wrong == '>')) {
      lines_.fail("a list has one pattern per line and nothing else; to name patterns, use FASTA");
    }
    if (wrong != pattern.end()) lines_.fail(complaint_about(*wrong));
  }
  start_record(pattern, batch);
  batch.letters += pattern;
  advance();
}

void SequenceReader::start_record(std::string_view header, SequenceBatch& batch) const {
  if (format_ != Format::list && first_word(header).empty()) lines_.fail("the header has no name");
  if (header.find('\0') != std::string_view::npos) lines_.fail(complaint_about('\0'));
  batch.headers += header;
  batch.starts.push_back({batch.headers.size(), batch.letters.size()});
}

void SequenceReader::append_letters(std::string_view line, std::string& letters) const {
  if (all_bytes(line, [](char byte) { return is_sequence_letter(byte); })) {
    letters += line;
  } else if (options_.any_bytes) {
    if (line.find('\0') != std::string_view::npos) lines_.fail(complaint_about('\0'));
    letters += line;
  } else {
    append_untidy_letters(line, letters);
  }
}

// Passes over blanks, and over position numbers that stand by themselves.
void SequenceReader::append_untidy_letters(std::string_view line, std::string& letters) const {
  for (line = trimmed(line); !line.empty(); line = trimmed(line)) {
    const std::string_view word = first_word(line);
    line.remove_prefix(word.size());
    if (std::all_of(word.begin(), word.end(), is_digit)) continue;
    const auto* wrong = std::find_if_not(word.begin(), word.end(), is_sequence_letter);
    if (wrong != word.end()) lines_.fail(complaint_about(*wrong));
    letters += word;
  }
}

}  // namespace sapwood::io
