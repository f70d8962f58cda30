// Draws reads from both strands of a genome, and puts errors into them.

#include "support/noisy_reads.hpp"

namespace sapwood::test {

NoisyReads::NoisyReads(const std::string& genome, Length coverage, std::size_t letters_per_error,
                       Random& random) {
  for (Length letters = 0; letters < coverage * genome.size();) {
    const Length length = random.between(3000, 9000);
    const Length start = random.below(genome.size() - length);
    std::string read;
    for (const char base : genome.substr(start, length)) {
      if (!random.one_in(letters_per_error)) {
        read += base;
      } else if (!random.one_in(3)) {
        read += (random.one_in(4) ? "" : std::string(1, base)) + random.letters("ACGT", 1);
      }
    }
    origins.push_back({start, start + length, random.one_in(2)});
    sample.records.push_back(origins.back().reversed ? reverse_complement(read) : read);
    letters += length;
  }
}

std::string NoisyReads::as_fasta() const {
  std::string fasta;
  for (std::size_t i = 0; i < origins.size(); ++i) {
    fasta += ">r" + std::to_string(i) + '\n' + sample.records[i] + '\n';
  }
  return fasta;
}

}  // namespace sapwood::test
