// Building a Text from sequences that arrive in pieces.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "sapwood/text/text.hpp"

namespace sapwood {

class LetterPacker;

struct TextOptions {
  Alphabet alphabet = Alphabet::dna;
  /// Both strands only for DNA.
  Strands strands = Strands::forward;
  bool mask_lowercase = false;
  /// Makes each record a document, named as the record is.
  bool document_per_record = false;
};

using Warn = std::function<void(const std::string& message)>;

/// Packs sequences into a Text: begin a document, begin a record, append its letters in pieces of
/// any size, and so on. Time is linear in the letters, and finish() takes expected linear time in
/// the records.
class TextBuilder {
 public:
  explicit TextBuilder(const TextOptions& options);
  TextBuilder(TextBuilder&& other) noexcept;
  TextBuilder& operator=(TextBuilder&& other) noexcept;
  ~TextBuilder();

  void begin_document(std::string_view name);
  void begin_record(std::string_view header, std::uint32_t line_width = 0);
  /// In DNA and protein, all `letters` must pass is_sequence_letter().
  void append(std::string_view letters);
  /// Appends all letters of a record of another text, as they were written.
  void append(const Text& text, RecordNumber record);

  /// Makes all names differ, and tells `warn` of those that a document repeats.
  Text finish(const Warn& warn) &&;
  /// Leaves names as they are.
  Text finish_with_given_names() &&;

 private:
  // Stretches that begin and end where the writing changes between two styles.
  struct Style {
    Buffer<Stretch> stretches;
    bool on = false;

    void set(bool wanted, Position at);
  };

  std::size_t append_plain_bases(std::string_view letters);
  std::size_t append_letter_or_wildcards(std::string_view letters);
  void append_bytes(std::string_view letters);
  void end_record();
  std::uint64_t add_string(std::string_view text);

  TextOptions options_;
  std::unique_ptr<LetterPacker> packer_;
  bool in_record_ = false;
  Length letter_count_ = 0;
  Buffer<Record> records_;
  Buffer<Document> documents_;
  Buffer<char> strings_;
  Style lowercase_;
  Style uracil_;
  Buffer<WildcardRun> wildcards_;
  std::string piece_;
};

/// A copy of `text`, under the same names, that holds `strands`.
Text with_strands(const Text& text, Strands strands);

}  // namespace sapwood
