// Which files can be cut, where their BGZF blocks lie, and how a piece is read or unpacked.

#include "read/cut_file.hpp"

#include <htslib/bgzf.h>
#include <htslib/hfile.h>
#include <sys/stat.h>

#include <array>

#include "parse/foreign_format.hpp"
#include "parse/parsers.hpp"
#include "parse/text_format.hpp"

namespace sapwood::io {
namespace {

std::size_t read_characters(const File& file, std::uint64_t offset, std::span<char> room) {
  return file.read_at(offset, {reinterpret_cast<Byte*>(room.data()), room.size()});
}

std::string characters_at(const File& file, std::uint64_t offset, std::size_t count) {
  std::string bytes(count, '\0');
  bytes.resize(read_characters(file, offset, bytes));
  return bytes;
}

// Whether SequenceReader would take a file that starts so for FASTA or FASTQ, from its first line.
bool starts_fasta_or_fastq(std::string_view start) {
  const std::size_t line_end = start.find_first_of("\r\n");
  if (line_end == std::string_view::npos || (start[0] != '>' && start[0] != '@')) return false;
  const std::string_view line = start.substr(0, line_end);
  return !detail::describe_binary_format(start) && !detail::describe_text_format(line) &&
         !detail::starts_gff(line) && (line[0] == '>' || !detail::starts_sam(line));
}

// A block's header ends with its stored size less 1, and the block with its unpacked size. So one
// read gives the second of a block and the first of the next.
Piece bgzf_piece_from(const CutFile& cut, std::uint64_t begin) {
  constexpr std::size_t size_bytes = sizeof(std::uint32_t);
  const File file = File::open_to_read(cut.path);
  const std::uint64_t marker = cut.size - detail::bgzf_end_marker.size();
  std::string header = characters_at(file, begin, detail::bgzf_header_size);
  std::uint64_t end = begin;
  // A piece is larger than a plain one, since the block after it is unpacked twice.
  for (std::uint64_t unpacked = 0; unpacked < 2 * cut.sizes.piece && end < marker;) {
    if (!detail::starts_bgzf_block(header)) return {begin, cut.size, true};
    end += load<std::uint16_t>(&header[detail::bgzf_header_size - 2]) + 1U;
    header = characters_at(file, end - size_bytes, size_bytes + detail::bgzf_header_size);
    if (end > marker || header.size() < size_bytes) return {begin, cut.size, true};
    unpacked += load<std::uint32_t>(header.data());
    header.erase(0, size_bytes);
  }
  return {begin, end == marker ? cut.size : end};
}

}  // namespace

std::optional<std::uint64_t> regular_file_size(const std::string& path) {
  struct stat status {};
  if (path == "-" || stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  return static_cast<std::uint64_t>(status.st_size);
}

std::optional<CutFile> CutFile::open(const std::string& path, const PieceSizes& sizes) try {
  constexpr std::size_t start_size = 4096;
  CutFile cut{path, sizes, regular_file_size(path).value_or(0)};
  if (sizes.piece == 0 || cut.size <= sizes.piece) return std::nullopt;
  const File file = File::open_to_read(path);
  std::string start = characters_at(file, 0, start_size);
  cut.bgzf = detail::starts_bgzf_block(start);
  if (cut.bgzf) {
    constexpr std::string_view marker = detail::bgzf_end_marker;
    if (cut.size <= marker.size() ||
        characters_at(file, cut.size - marker.size(), marker.size()) != marker) {
      return std::nullopt;
    }
    Buffer<char> storage;
    PieceBytes bytes(cut, {}, storage);
    bytes.reach(start_size);
    start = bytes.view().substr(0, start_size);
  }
  if (!starts_fasta_or_fastq(start)) return std::nullopt;
  cut.fastq = start[0] == '@';
  return cut;
} catch (const Error&) {
  return std::nullopt;
}

Piece CutFile::piece_from(std::uint64_t begin) const try {
  return bgzf ? bgzf_piece_from(*this, begin) : Piece{begin, std::min(size, begin + sizes.piece)};
} catch (const Error&) {
  return {begin, size, true};
}

void PieceBytes::Close::operator()(BGZF* stream) const { detail::close_bgzf(stream); }

PieceBytes::PieceBytes(const CutFile& file, const Piece& piece, Buffer<char>& storage)
    : file_(File::open_to_read(file.path)), begin_(piece.begin), bytes_(storage) {
  expect(!piece.irregular);
  bytes_.resize(0);
  if (file.bgzf) {
    detail::RawInput raw(std::move(file_));
    expect(hseek(raw.stream(), static_cast<off_t>(piece.begin), SEEK_SET) >= 0);
    blocks_.reset(bgzf_hopen(raw.stream(), "r"));
    expect(blocks_ != nullptr);
    raw.hand_over();
    while (raw.bytes_read() < piece.end && read_block()) {
    }
    expect(raw.bytes_read() == piece.end);
  } else {
    read_plain(piece.end - piece.begin);
    expect(bytes_.size() == piece.end - piece.begin);
  }
  own_size_ = bytes_.size();
}

void PieceBytes::expect(bool sound) const {
  if (!sound) throw Error(file_.name() + ": cannot be read in pieces");
}

// Plain reads double, since the end of a record is mostly near but may be far.
bool PieceBytes::read_more() {
  constexpr std::size_t least_read = 4096;
  return blocks_ ? read_block() : read_plain(std::max(least_read, bytes_.size() - own_size_));
}

bool PieceBytes::read_plain(std::size_t count) {
  const std::size_t size = bytes_.size();
  bytes_.resize(size + read_characters(file_, begin_ + size, {bytes_.extend(count), count}));
  return bytes_.size() > size;
}

bool PieceBytes::read_block() {
  expect(bgzf_read_block(blocks_.get()) == 0 && blocks_->is_gzip == 0);
  bytes_.append({static_cast<const char*>(blocks_->uncompressed_block),
                 static_cast<std::size_t>(blocks_->block_length)});
  return blocks_->block_length > 0;
}

}  // namespace sapwood::io
