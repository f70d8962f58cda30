// Notices a file that mixes DNA and protein.
#pragma once

#include <optional>

#include "read/sequence_batch.hpp"

namespace sapwood::io::detail {

/// Looks among the records of a file for one that is plainly DNA, and one that is plainly protein.
class MixedAlphabets {
 public:
  /// Takes a few nanoseconds for a record that is like one before.
  void add(const SequenceBatch& batch);

  /// The name of the first record that cannot be meant as `alphabet`.
  const std::optional<std::string>& first_unlike(Alphabet alphabet) const {
    return alphabet == Alphabet::dna ? first_protein_ : first_dna_;
  }

 private:
  std::optional<std::string> first_dna_;
  std::optional<std::string> first_protein_;
};

}  // namespace sapwood::io::detail
