#include "sapwood/text/alphabet.hpp"

namespace sapwood {
namespace {

constexpr std::string_view dna_bases = "ACGT";
// By their sets of bases.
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
  // N and X are left out: both alphabets are masked with long runs of them.
  constexpr std::uint32_t bases = letter_set("ACGTU");
  constexpr std::uint32_t ambiguity_codes = letter_set("RYSWKMBDHV");
  constexpr std::uint32_t amino_acids_only = letter_set("EFIJLOPQZ");
  for (const char letter : letters) {
    if (settled()) return;
    if (letter < 'A') continue;
    bases_ += bases >> letter % 32 & 1;
    ambiguity_codes_ += ambiguity_codes >> letter % 32 & 1;
    amino_acids_only_ += amino_acids_only >> letter % 32 & 1;
  }
}

bool AlphabetGuess::settled() const { return informative() >= 10'000; }

Alphabet AlphabetGuess::best() const {
  // A third of a protein's letters are no nucleotide code; DNA may hold a stray one.
  return amino_acids_only_ * 20 > informative() ? Alphabet::protein : Alphabet::dna;
}

bool AlphabetGuess::rules_out(Alphabet alphabet) const {
  if (alphabet == Alphabet::dna) return best() == Alphabet::protein;
  return alphabet == Alphabet::protein && bases_ >= 50 && bases_ * 20 >= informative() * 19;
}

}  // namespace sapwood
