// The LZ77 parse against brute force, and its decoding.

#include "sapwood/analyses/lz77.hpp"

#include <gtest/gtest.h>

#include "support/brute_repeats.hpp"

namespace sapwood::test {
namespace {

std::string as_read(std::string record, const TextOptions& options) {
  if (options.alphabet == Alphabet::text) return record;
  const bool dna = options.alphabet == Alphabet::dna;
  for (char& letter : record) {
    const bool masked =
        symbols_of({&letter, 1}, options) != symbols_of({&letter, 1}, {options.alphabet});
    letter = static_cast<char>(std::toupper(letter));
    if (dna && letter == 'U') letter = 'T';
    if (masked) letter = dna ? 'N' : 'X';
  }
  return record;
}

// `symbols` and `letters` are those of the records up to the phrase's, end to end; the symbols have
// a 0 after each record.
void find_copy(SymbolView symbols, std::string_view letters, Phrase& phrase,
               const std::vector<std::size_t>& symbol_of_letter, std::size_t at) {
  const SymbolView rest = symbols.substr(symbol_of_letter[at]);
  if (rest[0] == 0 && phrase.place.start > 0) {
    phrase.length = std::min(letters.find_first_not_of(letters[at - 1], at), letters.size()) - at;
    phrase.distance = phrase.length > 0 ? 1 : 0;
  }
  for (std::size_t source = 0; source < at; ++source) {
    const Length length = shared_length(symbols.substr(symbol_of_letter[source]), rest);
    if (length <= phrase.length) continue;
    phrase.length = length;
    phrase.distance = at - source;
  }
}

std::vector<Phrase> parse_by_brute_force(const Sample& sample, PhraseStyle style,
                                         std::string& letters) {
  std::vector<Phrase> phrases;
  Symbols symbols;
  std::vector<std::size_t> symbol_of_letter;
  for (RecordNumber record; record.value < sample.records.size(); ++record) {
    const std::size_t start = letters.size();
    letters += as_read(sample.records[record.value], sample.options);
    for (std::size_t at = start; at < letters.size(); ++at)
      symbol_of_letter.push_back(at + record.value);
    symbols += symbols_of(sample, record.value, Strand::forward) + u'\0';
    if (start == letters.size()) phrases.push_back({{record, 0}});
    for (std::size_t at = start; at < letters.size();) {
      Phrase& phrase = phrases.emplace_back(Phrase{{record, at - start}});
      find_copy(symbols, letters, phrase, symbol_of_letter, at);
      at += phrase.length;
      if (at < letters.size() && (style == PhraseStyle::triples || phrase.length == 0)) {
        phrase.next = letters[at++];
      }
    }
  }
  return phrases;
}

TEST(Lz77, EqualsBruteForceAndDecodes) {
  std::size_t total = 0;
  for_each_sample(150, 500, [&](const Sample& given, Random& random) {
    const Sample sample = with_random_strands(given, random);
    const Index index = build_index(sample.text(), random_index_options(random));
    for (const PhraseStyle style : {PhraseStyle::triples, PhraseStyle::factors}) {
      std::vector<Phrase> found;
      parse_lz77(index, {style, random_work_tuning(random)}, collect_in(found));
      std::string letters;
      EXPECT_EQ(found, parse_by_brute_force(sample, style, letters));
      std::string decoded;
      for (const Phrase& phrase : found) append_phrase(phrase, decoded);
      EXPECT_EQ(decoded, letters);
      total += found.size();
    }
  });
  EXPECT_GT(total, 10000);
}

TEST(Lz77, ARunOfWildcardsTakesFewPhrases) {
  std::vector<Phrase> found;
  parse_lz77(build_index(Sample{{}, {repeated("N", 200000) + "R"}}.text()), {}, collect_in(found));
  EXPECT_EQ(found, std::vector<Phrase>({{{RecordNumber(0), 0}, 0, 0, 'N'},
                                        {{RecordNumber(0), 1}, 1, 199999, 'R'}}));
}

TEST(Lz77, APhraseCannotCopyFromNowhere) {
  std::string letters = "AB";
  EXPECT_THROW(append_phrase({{}, 3, 1}, letters), std::invalid_argument);
  EXPECT_THROW(append_phrase({{}, 0, 1}, letters), std::invalid_argument);
}

}  // namespace
}  // namespace sapwood::test
