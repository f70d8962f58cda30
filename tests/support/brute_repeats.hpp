// Every string that occurs twice, with all its occurrences. Tests derive each kind of repeat from
// these by its definition.
#pragma once

#include "sapwood/analyses/repeat_options.hpp"
#include "support/brute_force.hpp"

namespace sapwood::test {

struct BruteOccurrence {
  Place place;
  /// The symbols on both sides, along its strand.
  char16_t before = 0;
  char16_t after = 0;
};

struct BruteRepeat {
  SymbolView letters;
  /// On each strand of the sample, in order of place.
  std::vector<BruteOccurrence> occurrences;
  /// The same, with one for each place.
  std::vector<Place> places;
  Length documents = 0;
  bool left_maximal = false;
  bool right_maximal = false;

  bool is_maximal() const { return left_maximal && right_maximal && places.size() >= 2; }
  /// Of a string and its reverse complement, the one that is reported.
  bool is_canonical() const { return places.front().strand == Strand::forward; }
  Repeat as_result() const { return {places.front(), letters.size(), places.size()}; }
  void append_copies(std::vector<RepeatCopy>& copies) const;
};

/// A sample indexed on random strands with random options, and its repeats by brute force.
class RepeatCase {
 public:
  RepeatCase(Sample given, Random& random);
  RepeatCase(const RepeatCase&) = delete;

  /// Whether a repeat's length and copies are those asked for.
  bool is_wanted(const BruteRepeat& repeat) const;

  Index index;
  RepeatOptions options;
  /// With the strands that the analysis looks at.
  Sample sample;
  /// Of any length, in order of letters, but each after its extensions.
  std::vector<BruteRepeat> repeats;

 private:
  struct Start {
    std::size_t strand = 0;
    std::size_t offset = 0;
  };

  void add_extensions(const std::vector<Start>& starts, std::size_t length);
  void add_repeat(const std::vector<Start>& starts, std::size_t length);

  std::vector<Symbols> strands_;
};

detail::WorkTuning random_work_tuning(Random& random);
ExtensionOptions random_extension_options(Random& random);

/// Gives DNA both strands most of the time, and then plants palindromes in it.
Sample with_random_strands(Sample sample, Random& random);

}  // namespace sapwood::test

namespace sapwood {

std::ostream& operator<<(std::ostream& out, const Repeat& repeat);
std::ostream& operator<<(std::ostream& out, const RepeatCopy& copy);
std::ostream& operator<<(std::ostream& out, const RepeatPair& pair);
std::ostream& operator<<(std::ostream& out, const Overlap& overlap);

}  // namespace sapwood
