// A pattern with wildcards and IUPAC codes, and its Hamming distance from a window of the text.
#pragma once

#include <vector>

#include "sapwood/text/text.hpp"
#include "tree/search.hpp"

namespace sapwood::detail {

/// A wildcard in a pattern.
struct OpenLetter {
  Length offset = 0;
  /// A bit for the code of each base that it matches. It is 0 unless the letter is a degenerate
  /// code.
  unsigned bases = 0;
};

/// One strand of a pattern that may have wildcards, to be laid over a text.
class LoosePattern {
 public:
  /// `letters` is a view of all of `patterns`, and must outlive this.
  LoosePattern(const Text& patterns, const LetterView& letters, RecordNumber number, Strand strand,
               bool degenerate);

  RecordNumber number() const { return number_; }
  Strand strand() const { return strand_; }
  Length length() const { return whole_.length; }
  Pattern part(Length offset, Length count) const { return {whole_.letters + offset, count}; }

  /// Its wildcards among `count` letters from `offset` on, in order.
  std::span<const OpenLetter> open_letters(Length offset, Length count) const;
  bool is_degenerate() const { return degenerate_; }
  /// As OpenLetter::bases, for any letter of DNA.
  unsigned bases_at(Length offset) const;

  /// Counts the letters that differ if the pattern is laid over `text` at `start`; a sentinel
  /// always differs. If they are more than `most`, it may return any number above `most`. O(length
  /// / letters per word) unless the window holds a sentinel.
  Length mismatches(const LetterView& text, Position start, Length most) const;

 private:
  Length mismatches_with_sentinels(const LetterView& text, Position start) const;

  RecordNumber number_;
  Strand strand_;
  bool degenerate_ = false;
  Pattern whole_;
  std::vector<OpenLetter> open_;
};

}  // namespace sapwood::detail
