// Reading GenBank and EMBL, whole and damaged.

#include "support/reader_fixture.hpp"

namespace sapwood::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Reader, ReadsGenBankAndEmblAsTheirFasta) {
  const std::string expected = records_of(sample("genome.fa"));
  EXPECT_EQ(records_of(sample("genome.gb")), expected);
  EXPECT_EQ(records_of(sample("genome.embl")), expected);
  EXPECT_EQ(records_of(output_of("sed 's/$/\r/' $SAMPLES/genome.gb")), expected);
  EXPECT_EQ(
      records_of("GBBCT1.SEQ   Genetic Sequence Data Bank\n\n  2 loci\n" + sample("genome.gb")),
      expected);
}

TEST_F(Reader, ReadsFlatFilesOfAnnotatorsAndOfProteins) {
  EXPECT_EQ(
      records_of("LOCUS       NODE_1_cov_27.512 bp DNA\nVERSION\nORIGIN\n 1 acgtacgtac gt\n//"),
      "NODE_1_cov_27.5=acgtacgtacgt;");
  EXPECT_EQ(records_of("ID   PEP_TEST   Reviewed;   4 AA.\nSQ   SEQUENCE   4 AA;\n     MKLE\n//\n"),
            "PEP_TEST=MKLE;");
}

TEST_F(Reader, RefusesAFlatFileThatIsCutWithinAnEntry) {
  for (const char* name : {"genome.gb", "genome.embl"}) {
    const std::string whole = sample(name);
    const std::size_t between = whole.find("\n//\n") + 3;
    for (std::size_t size = 6; size + 1 < whole.size(); ++size) {
      if (size == between || size == between + 1) continue;
      ASSERT_THAT(complaint_about(whole.substr(0, size)), StartsWith("in.fa: line ")) << size;
    }
  }
}

TEST_F(Reader, SaysWhatIsWrongWithAFlatFile) {
  const std::string start = "LOCUS       a 4 bp\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {start + "CONTIG      join(X1.1:1..4)\n//\n", "line 3: the entry holds no sequence"},
      {start + "ORIGIN\n 1 acg\n//\n",
       "line 4: the entry has 3 letters, but its first line says 4"},
      {start + "ORIGIN\n 1 ac\n" + start, "line 4: a new entry starts"},
      {start + "ORIGIN\n 1 acgt\n//" + start, "line 4: text after //"},
      {start + "ORIGIN\n 1 acgt\n//\n>b\nAC\n", "line 5: expected LOCUS or ID"},
  };
  for (const auto& [bytes, words] : cases) EXPECT_THAT(complaint_about(bytes), HasSubstr(words));
}

}  // namespace
}  // namespace sapwood::test
