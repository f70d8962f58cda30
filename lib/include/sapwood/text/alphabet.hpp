// The alphabets, the codes of their letters, and how DNA is told from protein.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace sapwood {

enum class Alphabet : std::uint8_t { dna, protein, text };

/// A letter as it is packed: 0 to 3 for A, C, G and T; in the other alphabets, the byte itself.
using Code = std::uint8_t;

/// A letter's code plus one, or `no_letter` where a record ends or a wildcard stands.
/// Symbols compare as suffixes do.
using Symbol = std::uint16_t;
inline constexpr Symbol no_letter = 0;

constexpr Symbol symbol_of(Code code) { return static_cast<Symbol>(code + 1); }
constexpr Code code_of(Symbol symbol) { return static_cast<Code>(symbol - 1); }

constexpr unsigned bits_per_letter(Alphabet alphabet) { return alphabet == Alphabet::dna ? 2 : 8; }

std::string_view name_of(Alphabet alphabet);

/// The code of an upper-case letter, or nothing for a wildcard.
std::optional<Code> encode(Alphabet alphabet, char letter);
/// The same for a letter as it is written: only in text does case count.
std::optional<Code> read_letter(Alphabet alphabet, char letter);
char decode(Alphabet alphabet, Code code);

/// A bit for the code of each base that an upper-case IUPAC code stands for. 0 for other letters.
unsigned bases_of(char letter);
/// The complement of a base or IUPAC code in upper case. Other letters stay.
char complement_of(char letter);

/// The usual wildcard of DNA or protein.
constexpr char unknown_letter(Alphabet alphabet) { return alphabet == Alphabet::dna ? 'N' : 'X'; }

constexpr char to_upper(char letter) {
  return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
}

/// Whether `letter` may stand in a DNA or protein sequence.
constexpr bool is_sequence_letter(char letter) {
  const auto folded = static_cast<unsigned char>((letter | 0x20) - 'a');
  return folded < 26 || letter == '*' || letter == '-' || letter == '.';
}

/// Tells DNA from protein by its letters.
class AlphabetGuess {
 public:
  void add(std::string_view letters);

  /// Whether enough letters were seen that more would not change the answer.
  bool settled() const;
  /// DNA, unless the letters make better sense as protein.
  Alphabet best() const;
  /// Whether they are all nucleotide codes, but so many stand for several bases that they may be a
  /// peptide.
  bool is_doubtful() const;
  /// Whether the letters cannot be meant as `alphabet`. A short string of bases can be a peptide.
  bool rules_out(Alphabet alphabet) const;

 private:
  // N and X are left out: both alphabets are masked with long stretches of them.
  std::uint64_t informative() const {
    return bases_ + ambiguity_codes_ + amino_acids_only_ + letters_i_;
  }
  bool has_amino_acids() const;

  std::uint64_t bases_ = 0;
  std::uint64_t ambiguity_codes_ = 0;
  std::uint64_t amino_acids_only_ = 0;
  // Isoleucine, or a primer's inosine.
  std::uint64_t letters_i_ = 0;
  std::uint64_t letters_n_ = 0;
};

}  // namespace sapwood
