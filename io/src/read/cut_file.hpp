// Cuts a large FASTA or FASTQ file into pieces whose bytes threads can fetch independently.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/file.hpp"
#include "sapwood/base/buffer.hpp"

struct BGZF;

namespace sapwood::io {

/// No result depends on these.
struct PieceSizes {
  /// With 0, all input is read by one SequenceReader after another.
  std::size_t piece = std::size_t{1} << 19;
  /// How far past its stored bytes a piece of FASTA looks for a header at which to end. At least 1.
  std::size_t margin = std::size_t{1} << 14;
};

/// Stored bytes [begin, end) of a file. In BGZF, they are whole blocks.
struct Piece {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  /// They are not all BGZF blocks.
  bool irregular = false;
};

/// Nothing unless `path` is a regular file, which can be read more than once.
std::optional<std::uint64_t> regular_file_size(const std::string& path);

/// A regular file of FASTA or FASTQ, plain or BGZF. It holds no descriptor.
struct CutFile {
  /// Nothing if the file is of another kind, is no larger than a piece, or cannot be read.
  static std::optional<CutFile> open(const std::string& path, const PieceSizes& sizes);

  /// `begin` is 0, or the end of another piece that is not the last.
  Piece piece_from(std::uint64_t begin) const;

  std::string path;
  PieceSizes sizes;
  std::uint64_t size = 0;
  bool bgzf = false;
  bool fastq = false;
};

/// The unpacked bytes of a piece, and as many of those after it as are asked for. Throws Error.
class PieceBytes {
 public:
  /// Overwrites `storage`.
  PieceBytes(const CutFile& file, const Piece& piece, Buffer<char>& storage);

  /// How many are the piece's own.
  std::size_t own_size() const { return own_size_; }
  /// Reads on to the byte at `offset`, and returns whether the file has it.
  bool reach(std::size_t offset) {
    while (offset >= bytes_.size() && read_more()) {
    }
    return offset < bytes_.size();
  }
  /// All so far. Valid until reach().
  std::string_view view() const { return {bytes_.data(), bytes_.size()}; }

 private:
  struct Close {
    void operator()(BGZF* stream) const;
  };

  bool read_more();
  bool read_plain(std::size_t count);
  bool read_block();
  void expect(bool sound) const;

  File file_;
  std::unique_ptr<BGZF, Close> blocks_;
  std::uint64_t begin_;
  Buffer<char>& bytes_;
  std::size_t own_size_ = 0;
};

}  // namespace sapwood::io
