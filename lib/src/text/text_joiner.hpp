// Joining the parts of a text that were packed apart.
#pragma once

#include <optional>

#include "sapwood/text/text_builder.hpp"
#include "text/letter_packer.hpp"

namespace sapwood {

/// Some records, or a stretch of one, as a text of the forward strand.
struct TextPart {
  /// Its strings must be the headers and nothing else.
  Text text;
  /// Its first record has no header, and is more of the last record before it.
  bool continues = false;
  /// The name of the document that begins with it, if one does.
  std::optional<std::string> document;
};

/// A builder for the text of a part that will be joined under `options`.
TextBuilder part_builder(const TextOptions& options);

/// Makes of parts the very text that one TextBuilder would make of their sequences. The letters and
/// records are copied, and the reverse strand is made, in parallel.
class TextJoiner {
 public:
  explicit TextJoiner(const TextOptions& options);

  /// The first part of all must begin a document.
  void append(std::span<const TextPart> parts);
  /// For a record whose second line came only after it was appended.
  void set_last_line_width(std::uint32_t width) { records_.back().line_width = width; }

  /// As those of TextBuilder.
  Text finish(const Warn& warn) &&;
  Text finish_with_given_names() &&;

 private:
  struct Placement;

  void place(const TextPart& part, Placement& placement);
  void end_record();
  void fill(const TextPart& part, Placement& placement);
  void join_seam(const Placement& placement);
  void fill_reverse_strands(Position begin, Position end);

  TextOptions options_;
  Length strand_count_;
  LetterPacker packer_;
  // The start of the last record, while more of it may come.
  std::optional<Position> open_record_;
  Length letter_count_ = 0;
  Buffer<Record> records_;
  Buffer<Document> documents_;
  Buffer<char> strings_;
  Buffer<Stretch> lowercase_;
  Buffer<Stretch> uracil_;
  Buffer<WildcardRun> wildcards_;
};

}  // namespace sapwood
