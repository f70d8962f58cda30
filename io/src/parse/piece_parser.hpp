// Parses one piece of a file of tidy FASTA or FASTQ, without knowing what came before it.
#pragma once

#include "read/cut_file.hpp"
#include "read/sequence_reader.hpp"

namespace sapwood::io {

/// What a piece shows besides its records.
struct PieceNotes {
  /// It has a '-' that was not dropped.
  bool has_gaps = false;
  /// The record that it continues gets a new line of letters.
  bool adds_line = false;
  /// The last record that it starts has no second line in it, which would tell the line width.
  bool lacks_width = false;
};

/// The pieces of a file give the records that SequenceReader gives, up to the first piece that is
/// not *tidy*. Tidy is FASTA, or FASTQ of four lines a record, with LF or CRLF, names in all
/// headers and only letters in the sequences. All else, and so every error and warning, is left to
/// SequenceReader.
class PieceParser {
 public:
  /// Nothing if the piece is not tidy, or cannot be read. `options` must not ask for any_bytes().
  std::optional<PieceNotes> parse(const CutFile& file, const Piece& piece,
                                  const ReadOptions& options);
  /// Of the last piece.
  const SequenceBatch& batch() const { return batch_; }

  /// Adds the file's letters from the piece at `begin` on, until `guess` is settled or a piece is
  /// not tidy.
  void guess_on(const CutFile& file, std::uint64_t begin, AlphabetGuess& guess);

 private:
  Buffer<char> bytes_;
  SequenceBatch batch_;
};

}  // namespace sapwood::io
