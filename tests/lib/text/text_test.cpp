// A Text gives back its input as it was written and names its records uniquely, and alphabets are
// guessed rightly.

#include <gmock/gmock.h>

#include "support/brute_force.hpp"
#include "text/text_check.hpp"

namespace sapwood::test {
namespace {

using testing::ElementsAre;

void maybe_both_strands(Sample& sample, Random& random) {
  if (sample.options.alphabet == Alphabet::dna && random.one_in(2))
    sample.options.strands = Strands::both;
}

TEST(Text, HoldsEachLetterAndSentinel) {
  for_each_sample(30, 12000, [](Sample sample, Random& random) {
    maybe_both_strands(sample, random);
    const Text text = sample.text();
    check_text(text);
    const Symbols expected = laid_out(sample);
    const LetterView letters = text.letters.view();
    ASSERT_EQ(letters.size(), expected.size());
    std::size_t sentinel_before = 0;
    for (std::size_t at = 0, next_sentinel = 0; at < expected.size(); ++at) {
      if (next_sentinel < at) next_sentinel = expected.find(u'\0', at);
      const auto limit = random.pick<Length>({1, 30, 100, 100000});
      ASSERT_EQ(letters.symbol(Position(at)), expected[at]) << at;
      ASSERT_EQ(letters.sentinel_distance(Position(at), limit), std::min(next_sentinel - at, limit))
          << at;
      if (at > 0)
        ASSERT_EQ(letters.sentinel_distance_before(Position(at), limit),
                  std::min(at - sentinel_before - 1, limit));
      if (expected[at] == 0) sentinel_before = at;
    }
  });
}

TEST(Text, RestoresAnyPartAsItWasWritten) {
  for_each_sample(60, 1500, [](Sample sample, Random& random) {
    maybe_both_strands(sample, random);
    const Index index = build_index(sample.text(), random_index_options(random));
    const Text copy = with_strands(build_index(sample.text()).text(), Strands::forward);
    for (RecordNumber record; record.value < sample.records.size(); ++record) {
      const std::string& written = sample.records[record.value];
      const std::size_t first = random.below(written.size() + 1);
      const std::size_t count = random.below(written.size() - first + 1);
      std::string restored;
      index.text().restore(record, first, count, restored);
      copy.restore(record, 0, written.size(), restored);
      ASSERT_EQ(restored, written.substr(first, count) + written);
      ASSERT_EQ(copy.name(record), "r" + std::to_string(record.value));
    }
  });
}

TEST(Text, PlacesReverseStrandLettersOnTheForwardStrand) {
  const Text text = Sample{{.strands = Strands::both}, {"", "AACGT", "GG"}}.text();
  const Position reverse = text.start_of(RecordNumber(1), Strand::reverse);
  const Place place{RecordNumber(1), 1, Strand::reverse};
  EXPECT_EQ(text.place_of(reverse + 1, 3), place);
  EXPECT_EQ(text.position_of(place, 3), reverse + 1);
}

struct Named {
  std::vector<std::string> records;
  std::vector<std::string> documents;
  std::vector<std::string> warnings;
};

Named names_for(const std::vector<std::vector<std::string>>& headers,
                bool document_per_record = false) {
  TextBuilder builder({.document_per_record = document_per_record});
  for (std::size_t i = 0; i < headers.size(); ++i) {
    builder.begin_document("g" + std::to_string(i));
    for (const std::string& header : headers[i]) builder.begin_record(header);
  }
  Named named;
  const Text text = std::move(builder).finish(
      [&](const std::string& warning) { named.warnings.push_back(warning); });
  check_text(text);
  for (RecordNumber i; i.value < text.records.size(); ++i) named.records.push_back(text.name(i));
  for (DocumentNumber i; i.value < text.documents.size(); ++i)
    named.documents.emplace_back(text.document_name(i));
  return named;
}

TEST(Names, AreTheFirstWordOfTheHeader) {
  const Named named = names_for({{"a b", " c\td"}, {"e>f"}});
  EXPECT_THAT(named.records, ElementsAre("a", "c", "e>f"));
  EXPECT_THAT(named.warnings, ElementsAre());
}

TEST(Names, AreAllQualifiedIfDocumentsShareOne) {
  EXPECT_THAT(names_for({{"chr1", "p"}, {"chr1"}}).records,
              ElementsAre("g0#chr1", "g0#p", "g1#chr1"));
}

TEST(Names, GetAFreeEndingIfADocumentRepeatsThem) {
  const Named named = names_for({{"x", "x again", "x_2", "x"}, {"y"}});
  EXPECT_THAT(named.records, ElementsAre("x", "x_3", "x_2", "x_4", "y"));
  EXPECT_THAT(named.warnings, ElementsAre(testing::HasSubstr("g0: the name 'x' is repeated")));
}

TEST(Names, ServeAsDocumentNamesWithOneDocumentPerRecord) {
  const Named apart = names_for({{"a 1", "a 2"}, {"b"}}, true);
  EXPECT_THAT(apart.records, ElementsAre("a", "a_2", "b"));
  EXPECT_EQ(apart.documents, apart.records);
  EXPECT_THAT(names_for({{"a"}, {"a"}}, true).documents, ElementsAre("g0#a", "g1#a"));
}

TEST(AlphabetGuess, TellsDnaFromProtein) {
  const auto best = [](const std::string& letters) {
    AlphabetGuess guess;
    guess.add(letters);
    return guess.best();
  };
  EXPECT_EQ(best(""), Alphabet::dna);
  EXPECT_EQ(best("GTGYCAGCMGCCGCGGTAA"), Alphabet::dna);
  EXPECT_EQ(best(repeated("N", 50000) + "acgu"), Alphabet::dna);
  EXPECT_EQ(best(repeated("ACGT", 100) + "E"), Alphabet::dna);
  EXPECT_EQ(best("GGIACITTYGGIAARGT"), Alphabet::dna);
  EXPECT_EQ(best("NNKNNKNNKNNK"), Alphabet::dna);
  EXPECT_EQ(best("MKVHSTWDRY"), Alphabet::protein);
  EXPECT_EQ(best("GIGAVKVTTGMDSWIKRKR"), Alphabet::protein);
  EXPECT_EQ(best("mkvlaagt"), Alphabet::protein);
  EXPECT_EQ(best(repeated("X", 50000) + "MKL*"), Alphabet::protein);
}

}  // namespace
}  // namespace sapwood::test
