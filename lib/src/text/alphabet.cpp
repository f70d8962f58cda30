// The tables of bases and IUPAC codes, and the thresholds by which an alphabet is guessed.

#include "sapwood/text/alphabet.hpp"

namespace sapwood {
namespace {

constexpr std::string_view dna_bases = "ACGT";
// Indexed by the set of bases, with a bit each for A, C, G and T.
constexpr std::string_view iupac_codes = "-ACMGRSVTWYHKDBN";

// A bit for each letter, the same for both cases.
constexpr std::uint32_t letter_set(std::string_view letters) {
  std::uint32_t set = 0;
  for (const char letter : letters) set |= 1U << letter % 32;
  return set;
}

}  // namespace

std::string_view name_of(Alphabet alphabet) {
  if (alphabet == Alphabet::dna) return "dna";
  return alphabet == Alphabet::protein ? "protein" : "text";
}

std::optional<Code> encode(Alphabet alphabet, char letter) {
  if (alphabet == Alphabet::dna) {
    const std::size_t code = dna_bases.find(letter == 'U' ? 'T' : letter);
    if (code == std::string_view::npos) return std::nullopt;
    return static_cast<Code>(code);
  }
  if (alphabet == Alphabet::protein && (letter < 'A' || letter > 'Z' || letter == 'X')) {
    return std::nullopt;
  }
  return static_cast<Code>(letter);
}

std::optional<Code> read_letter(Alphabet alphabet, char letter) {
  return encode(alphabet, alphabet == Alphabet::text ? letter : to_upper(letter));
}

unsigned bases_of(char letter) {
  const std::size_t bases = iupac_codes.find(letter == 'U' ? 'T' : letter);
  return bases == std::string_view::npos ? 0 : static_cast<unsigned>(bases);
}

char complement_of(char letter) {
  const unsigned bases = bases_of(letter);
  if (bases == 0) return letter;
  return iupac_codes[(bases & 1) << 3 | (bases & 2) << 1 | (bases & 4) >> 1 | bases >> 3];
}

char decode(Alphabet alphabet, Code code) {
  return alphabet == Alphabet::dna ? dna_bases[code] : static_cast<char>(code);
}

void AlphabetGuess::add(std::string_view letters) {
  constexpr std::uint32_t bases = letter_set("ACGTU");
  constexpr std::uint32_t ambiguity_codes = letter_set("RYSWKMBDHV");
  constexpr std::uint32_t amino_acids_only = letter_set("EFJLOPQZ");
  for (const char letter : letters) {
    if (settled()) return;
    if (letter < 'A') continue;
    bases_ += bases >> letter % 32 & 1;
    ambiguity_codes_ += ambiguity_codes >> letter % 32 & 1;
    amino_acids_only_ += amino_acids_only >> letter % 32 & 1;
    letters_i_ += letter_set("I") >> letter % 32 & 1;
    letters_n_ += letter_set("N") >> letter % 32 & 1;
  }
}

bool AlphabetGuess::settled() const { return informative() >= 10'000; }

bool AlphabetGuess::has_amino_acids() const {
  constexpr std::uint64_t shortest_primer = 12;
  if (amino_acids_only_ == 0 && informative() >= shortest_primer && bases_ * 2 >= informative()) {
    return false;
  }
  // A third of a protein's letters are no nucleotide code; DNA may hold a stray one.
  return (amino_acids_only_ + letters_i_) * 20 > informative();
}

Alphabet AlphabetGuess::best() const {
  // A peptide may be all nucleotide codes, but as DNA it would match nothing.
  const bool few_bases = (bases_ + letters_n_) * 3 < ambiguity_codes_;
  return has_amino_acids() || few_bases ? Alphabet::protein : Alphabet::dna;
}

bool AlphabetGuess::is_doubtful() const {
  return !has_amino_acids() && ambiguity_codes_ * 3 > informative();
}

bool AlphabetGuess::rules_out(Alphabet alphabet) const {
  if (alphabet == Alphabet::dna) return has_amino_acids();
  return alphabet == Alphabet::protein && bases_ >= 50 && bases_ * 20 >= informative() * 19;
}

}  // namespace sapwood
