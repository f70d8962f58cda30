// An LZ77 parse as TSV: sequence, start, distance, length, next.
//
// A parse of DNA or protein has only upper-case letters and wildcards. Any other byte shows that it
// is of text. The parse of a text that has no such byte says so in a sixth column.
#pragma once

#include "read/line_reader.hpp"
#include "sapwood/results.hpp"
#include "write/output.hpp"

namespace sapwood::io {

class PhraseWriter {
 public:
  /// Writes the header.
  PhraseWriter(const Text& text, Output& out);

  void write(std::span<const Phrase> phrases);

 private:
  const Text& text_;
  Output& out_;
  bool says_text_;
};

class PhraseReader {
 public:
  /// Throws Error if the file does not start with the header.
  explicit PhraseReader(const std::string& path);

  /// The next phrase, which is known to follow on from those before it. One with start 0 begins a
  /// record. Throws an Error that names the file and the line.
  std::optional<Phrase> next();

  /// The name of the last phrase's record.
  const std::string& name() const { return name_; }
  /// Whether the lines so far show that the parse is of text.
  bool is_text() const { return is_text_; }

 private:
  Length number_in(std::string_view field, std::string_view column) const;
  void follow_on(std::string_view name, Phrase& phrase);

  LineReader lines_;
  std::string name_;
  std::uint64_t records_ = 0;
  Length record_letters_ = 0;
  Length all_letters_ = 0;
  bool is_text_ = false;
};

}  // namespace sapwood::io
