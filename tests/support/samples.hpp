// Seeded random sequences and index options, for the tests that compare with an oracle.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "sapwood/store/index_builder.hpp"
#include "sapwood/text/text_builder.hpp"

namespace sapwood::test {

/// Seeded, and the same with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::size_t below(std::size_t end) { return engine_() % end; }
  std::size_t between(std::size_t least, std::size_t most) {
    return least + below(most - least + 1);
  }
  bool one_in(std::size_t chances) { return below(chances) == 0; }
  std::string letters(std::string_view from, std::size_t count);

  template <class T>
  T pick(std::initializer_list<T> choices) {
    return *(choices.begin() + below(choices.size()));
  }

 private:
  std::mt19937_64 engine_;
};

/// Sequences as they would stand in files.
struct Sample {
  TextOptions options;
  std::vector<std::string> records;
  /// Each document has this many records, but for the last.
  std::size_t records_per_document = 1000000;

  std::size_t document_of(std::size_t record) const { return record / records_per_document; }
  Text text() const;
};

std::string fibonacci_word(std::size_t length);
std::string repeated(std::string_view unit, std::size_t length);
std::string reverse_complement(std::string_view bases);

/// Records of about `size` letters in all, full of copies, tandem repeats and wildcards. Many of
/// the copies are taken from `relative`.
Sample random_sample(Random& random, Alphabet alphabet, std::size_t size,
                     const Sample& relative = {});

/// Empty records, one letter, only wildcards, homopolymers, Fibonacci words and the like.
std::vector<Sample> corner_cases(Alphabet alphabet);

/// Tiny pages, a small rank base and small ranges, so that little text reaches every path. One
/// in three is of format version 1.
IndexOptions random_index_options(Random& random);

inline constexpr std::array all_alphabets = {Alphabet::dna, Alphabet::protein, Alphabet::text};

/// Calls check(sample, random) for each corner case and `count` random samples of each alphabet,
/// on one to four threads. It stops at the first that fails, and names its seed.
void for_each_sample(std::size_t count, std::size_t size,
                     const std::function<void(Sample, Random&)>& check);

}  // namespace sapwood::test
