// How random samples are put together from pieces, and the list of corner cases.

#include "support/samples.hpp"

#include <gtest/gtest.h>

#include "sapwood/base/parallel.hpp"

namespace sapwood::test {
namespace {

using namespace std::string_view_literals;

std::string_view random_letter_set(Random& random, Alphabet alphabet) {
  if (alphabet == Alphabet::dna)
    return random.pick({"ACGT"sv, "ACGT"sv, "AT"sv, "AAAC"sv, "ACGTacgtUu"sv});
  if (alphabet == Alphabet::protein)
    return random.pick({"ACDEFGHIKLMNPQRSTVWY"sv, "ALZ"sv, "MKmkU"sv});
  return random.pick({"\0\1\xFF"sv, "ab"sv, "\0a"sv, "the quick Brown fox\n\x80\xFE"sv});
}

// A copy of earlier letters, a tandem repeat, some wildcards, or random letters.
std::string random_piece(Random& random, const std::vector<std::string>& earlier,
                         std::string_view letters, std::size_t length, Alphabet alphabet) {
  const std::size_t kind = random.below(10);
  if (kind < 5 && !earlier.empty()) {
    const std::string& origin = earlier[random.below(earlier.size())];
    const std::string copy = origin.substr(random.below(origin.size() + 1), length);
    return alphabet == Alphabet::dna && random.one_in(3) ? reverse_complement(copy) : copy;
  }
  if (kind == 5) return repeated(random.letters(letters, random.between(1, 5)), length);
  if (kind == 6) return repeated(random.letters("NXn*-.R", 1), random.one_in(5) ? 70 : 1);
  return random.letters(letters, random.one_in(2) ? 1 : length);
}

}  // namespace

std::string Random::letters(std::string_view from, std::size_t count) {
  std::string letters;
  while (letters.size() < count) letters += from[below(from.size())];
  return letters;
}

Text Sample::text() const {
  TextBuilder builder(options);
  for (std::size_t i = 0; i < records.size(); ++i) {
    if (i % records_per_document == 0) builder.begin_document("d" + std::to_string(document_of(i)));
    builder.begin_record("r" + std::to_string(i));
    // In two pieces, as a reader's batches would cut it.
    builder.append(std::string_view(records[i]).substr(0, records[i].size() / 3));
    builder.append(std::string_view(records[i]).substr(records[i].size() / 3));
  }
  return std::move(builder).finish([](const std::string& warning) { ADD_FAILURE() << warning; });
}

std::string fibonacci_word(std::size_t length) {
  std::string shorter = "A";
  std::string word = "AC";
  while (word.size() < length) {
    shorter.insert(0, word);
    shorter.swap(word);
  }
  return word.substr(0, length);
}

std::string repeated(std::string_view unit, std::size_t length) {
  std::string tandem;
  while (tandem.size() < length) tandem += unit;
  return tandem.substr(0, length);
}

std::string reverse_complement(std::string_view bases) {
  std::string reversed(bases.rbegin(), bases.rend());
  for (char& base : reversed) {
    const std::size_t index = "ACGTUacgtu"sv.find(base);
    if (index != std::string_view::npos) base = "TGCAAtgcaa"[index];
  }
  return reversed;
}

Sample random_sample(Random& random, Alphabet alphabet, std::size_t size, const Sample& relative) {
  Sample sample{
      {.alphabet = alphabet, .mask_lowercase = random.one_in(4)}, {}, random.between(1, 4)};
  const std::string_view letters = random_letter_set(random, alphabet);
  const auto longest_piece = random.pick<std::size_t>({4, 20, 80, size / 2 + 1});
  const auto pieces_per_record = random.pick<std::size_t>({2, 10, 1000});
  std::vector<std::string> earlier = relative.records;
  sample.records.emplace_back();
  for (std::size_t total = 0; total < size;) {
    if (random.one_in(pieces_per_record)) sample.records.emplace_back();
    const std::string piece =
        random_piece(random, earlier, letters, random.between(1, longest_piece), alphabet);
    sample.records.back() += piece;
    total += piece.size() + 1;
    if (random.one_in(3)) earlier.push_back(sample.records.back());
  }
  return sample;
}

std::vector<Sample> corner_cases(Alphabet alphabet) {
  const std::vector<std::vector<std::string>> cases = {
      {},
      {""},
      {"", "", ""},
      {"A"},
      {"", "T", "", "A", ""},
      {"X"},
      {repeated(alphabet == Alphabet::dna ? "N" : "X", 200)},
      {repeated("A", 600)},
      {repeated("T", 300) + "A" + repeated("T", 290)},
      {repeated("A", 300) + "C"},
      {fibonacci_word(610)},
      {fibonacci_word(377), fibonacci_word(300)},
      {repeated("ACGT", 400)},
      {repeated("AX", 300)},
      std::vector<std::string>(150, "GAT"),
      {"C", "CA", "CAA", "CAAAAAAAAAC", "CAAA", "G", "CAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"},
  };
  std::vector<Sample> samples;
  samples.reserve(cases.size());
  for (const auto& records : cases) samples.push_back({{.alphabet = alphabet}, records, 2});
  return samples;
}

IndexOptions random_index_options(Random& random) {
  if (random.one_in(10)) return {};
  IndexOptions options{.page_size = random.pick<std::uint64_t>({64, 64, 128, 512, 4096}),
                       .rank_base = random.pick<std::uint64_t>({2, 2, 3, 4, 5, 16, 128})};
  const std::size_t leaves = random.below(12);
  options.least_position_width = std::array{4U, 4U, 5U, 6U}[leaves % 4];
  if (leaves < 4) options.version = 1;
  options.sort = {.range_rows = random.pick<Length>({1, 3, 20, 200, 10000}),
                  .pass_rows = random.pick<Length>({0, 100, 300, 1000000}),
                  .extension = {.spacing = random.pick<Length>({4, 4, 7, 8, 33}),
                                .patience = random.pick<Length>({0, 1, 1000})},
                  .trigger_gap = random.pick({0U, 0U, 0U, 1U, 2U, 5U})};
  return options;
}

void for_each_sample(std::size_t count, std::size_t size,
                     const std::function<void(Sample, Random&)>& check) {
  for (const Alphabet alphabet : all_alphabets) {
    const std::vector<Sample> corners = corner_cases(alphabet);
    for (std::size_t i = 0; i < corners.size() + count && !testing::Test::HasFailure(); ++i) {
      const std::uint64_t seed = 3 * i + static_cast<unsigned>(alphabet);
      Random random(seed);
      const Sample sample = i < corners.size()
                                ? corners[i]
                                : random_sample(random, alphabet, random.between(1, size));
      with_threads(random.pick({1U, 1U, 2U, 4U}), [&] {
        SCOPED_TRACE(std::string(name_of(alphabet)) + ", seed " + std::to_string(seed));
        check(sample, random);
      });
    }
  }
}

}  // namespace sapwood::test
