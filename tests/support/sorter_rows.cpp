// Gathering the sorter's ranges, and mutating copies along a random tree.

#include "support/sorter_rows.hpp"

#include <gtest/gtest.h>

#include "sort/suffix_sorter.hpp"

namespace sapwood::test {

std::vector<Row> sorter_rows(const Text& text, const SortOptions& options) {
  std::vector<Row> rows;
  sort_suffixes<std::span<const Row>>(
      text.letters, options, 0, [](std::span<const Row> range, auto& kept) { kept = range; },
      [&](std::span<const Row> range) {
        EXPECT_TRUE(options.only_repeats_of > 0 ||
                    (rows.size() % options.range_rows == 0 && range.size() <= options.range_rows));
        rows.insert(rows.end(), range.begin(), range.end());
      });
  return rows;
}

Sample related_sample(Random& random, Alphabet alphabet, std::size_t size, std::size_t count,
                      std::size_t one_in) {
  const std::string_view letters = alphabet == Alphabet::dna ? "ACGT" : "ACDEFGHIKLMNPQRSTVWY";
  Sample sample{{.alphabet = alphabet}, {random.letters(letters, size)}, 1};
  while (sample.records.size() < count) {
    std::string copy = sample.records[random.below(sample.records.size())];
    for (std::size_t changes = copy.size() / one_in; changes > 0; --changes) {
      const std::size_t at = random.below(copy.size());
      if (random.one_in(8)) {
        copy.replace(at, random.below(3), random.letters(letters, random.between(1, 3)));
      } else {
        copy[at] = random.one_in(20) ? unknown_letter(alphabet) : random.letters(letters, 1)[0];
      }
    }
    sample.records.push_back(std::move(copy));
  }
  return sample;
}

}  // namespace sapwood::test
