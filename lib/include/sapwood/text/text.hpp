// A text: the sequences of some input files, with their records, documents and names.
#pragma once

#include <string>
#include <string_view>

// Not needed here, but programs written against version 0.1.0 may rely on getting them.
#include <array>
#include <bit>
#include <cstring>
#include <unordered_set>

#include "sapwood/text/letters.hpp"

namespace sapwood {

/// One FASTA or FASTQ entry. In a text of both strands, its letters are followed by a sentinel and
/// their reverse complement.
struct Record {
  Position start;
  Length length = 0;
  /// Where its header lies among the text's strings.
  std::uint64_t header_offset = 0;
  std::uint32_t header_size = 0;
  std::uint32_t document = 0;
  /// The numbered ending of a name that its document repeats, or 0.
  std::uint32_t name_ending = 0;
  /// Letters per line in the input, or 0 if they were on one line.
  std::uint32_t line_width = 0;
};

/// One input file, or one record of it.
struct Document {
  RecordNumber first_record;
  std::uint64_t record_count = 0;
  std::uint64_t name_offset = 0;
  std::uint64_t name_size = 0;
};

/// Forward-strand positions [begin, end) that were written in some way that packing forgets.
struct Stretch {
  Position begin;
  Position end;
};

/// A stretch of one wildcard.
struct WildcardRun {
  Position begin;
  Position end;
  /// In upper case. A whole word, so that the stored struct has no padding.
  std::uint64_t letter = 0;
};

/// How results name a record.
enum class NameStyle : std::uint8_t {
  plain,
  /// document#name, since documents share a record name.
  qualified,
  /// By the name of its document, which holds no other record.
  document,
};

/// Where some letters lie, in forward-strand coordinates.
struct Place {
  RecordNumber record;
  Length start = 0;
  Strand strand = Strand::forward;

  friend auto operator<=>(const Place&, const Place&) = default;
};

/// Sequences as they were read: packed letters, records, documents, and what it takes to restore
/// the input. Built by TextBuilder or opened from an index, where each part is read when first
/// used. All const members are thread-safe.
struct Text {
  Letters letters;
  Strands strands = Strands::forward;
  /// Lower-case letters are wildcards.
  bool lowercase_masked = false;
  NameStyle name_style = NameStyle::plain;
  /// Letters in all records, on one strand, wildcards included.
  Length letter_count = 0;

  Column<Record> records;
  Column<Document> documents;
  Column<char> strings;
  Column<Stretch> lowercase;
  /// Within these, code 3 stands for U.
  Column<Stretch> uracil;
  Column<WildcardRun> wildcards;

  Alphabet alphabet() const { return letters.alphabet; }
  unsigned strand_count() const { return strands == Strands::both ? 2 : 1; }
  const Record& record(RecordNumber number) const { return records[number.value]; }

  /// The position of the first letter of one strand of a record.
  Position start_of(RecordNumber number, Strand strand) const;
  /// The place of the `length` letters from `at` on. O(log records).
  Place place_of(Position at, Length length) const;
  /// The reverse of place_of().
  Position position_of(const Place& place, Length length) const;

  /// The whole header line, without its > or @.
  std::string_view header(RecordNumber number) const;
  std::string_view document_name(DocumentNumber number) const;
  /// The name that results give a record.
  std::string name(RecordNumber number) const;

  /// Appends `count` letters of a record from offset `first` on, exactly as they were written.
  /// O(count + log of the text's size).
  void restore(RecordNumber number, Length first, Length count, std::string& out) const;
  /// The same, as the alphabet reads them: in upper case, with T for U, and with unknown_letter()
  /// for a letter that is masked.
  void spell(RecordNumber number, Length first, Length count, std::string& out) const;

  /// Reads all of a stored text at once, which is faster than page by page if most is needed.
  void load() const;
  /// The same for what it takes to place and name results.
  void load_records() const;

  /// Calls visit(column) for each column, in the order of an index's sections.
  template <class Self, class Visit>
  static void for_each_column(Self& text, const Visit& visit) {
    visit(text.letters.words);
    visit(text.letters.sentinels);
    visit(text.letters.next_sentinels);
    visit(text.records);
    visit(text.documents);
    visit(text.strings);
    visit(text.lowercase);
    visit(text.uracil);
    visit(text.wildcards);
  }
};

/// A header's first word.
std::string_view first_word(std::string_view header);

/// A name with the numbered ending that tells it from an equal one.
std::string with_ending(std::string_view name, std::uint32_t ending);

}  // namespace sapwood
