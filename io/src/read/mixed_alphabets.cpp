// Glances at the start of each record, and judges in full only those of a kind not yet seen.

#include "read/mixed_alphabets.hpp"

#include "parse/sequence_lines.hpp"

namespace sapwood::io::detail {
namespace {

bool is_base_or_n(char byte) {
  const auto upper = static_cast<char>(byte & ~0x20);
  // The tests are summed and not joined by ||, so that they compile without branches.
  return (upper == 'A') + (upper == 'C') + (upper == 'G') + (upper == 'T') + (upper == 'N') != 0;
}

}  // namespace

void MixedAlphabets::add(const SequenceBatch& batch) {
  constexpr std::size_t letters_to_glance_at = 48;
  constexpr std::size_t letters_to_judge_by = 1000;
  for (std::size_t record = 0; record < batch.starts.size(); ++record) {
    const std::string_view letters = batch.letters_of(record);
    const bool starts_as_dna = all_bytes(letters.substr(0, letters_to_glance_at),
                                         [](char byte) { return is_base_or_n(byte); });
    // Skips the full guess if a record of this kind has been seen, or if it is short DNA.
    if (starts_as_dna ? first_dna_ || letters.size() <= letters_to_glance_at
                      : first_protein_.has_value()) {
      continue;
    }
    AlphabetGuess guess;
    guess.add(letters.substr(0, letters_to_judge_by));
    if (!first_protein_ && guess.rules_out(Alphabet::dna)) {
      first_protein_ = first_word(batch.header_of(record));
    }
    if (!first_dna_ && guess.rules_out(Alphabet::protein)) {
      first_dna_ = first_word(batch.header_of(record));
    }
  }
}

}  // namespace sapwood::io::detail
