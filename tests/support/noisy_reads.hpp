// Simulated long reads whose origins are known, for the tests of noisy overlaps.
#pragma once

#include "support/samples.hpp"

namespace sapwood::test {

/// Simulated long reads, with mostly insertions and deletions for errors.
struct NoisyReads {
  struct Origin {
    Length start;
    Length end;
    bool reversed;
  };

  NoisyReads(const std::string& genome, Length coverage, std::size_t letters_per_error,
             Random& random);

  std::string as_fasta() const;

  Sample sample;
  std::vector<Origin> origins;
};

}  // namespace sapwood::test
