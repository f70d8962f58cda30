// The output of `kmers`, `matchstats` and `graph`.

#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::HasSubstr;

class StringCommands : public ScratchTest {
 protected:
  StringCommands() {
    write("a.fa", ">a\nAACGTTNAAC\n");
    write("q.fa", ">q\nTAACGNT\n>r\nGTTT\n");
  }
};

TEST_F(StringCommands, KmersAreSortedUnderTheLesserStrand) {
  EXPECT_EQ(output_of("sapwood kmers a.fa -k 2"), "#kmer\tcount\nAA\t3\nAC\t3\nCG\t1\n");
  EXPECT_EQ(output_of("sapwood kmers a.fa -k 2 --strand forward --min-count 2"),
            "#kmer\tcount\nAA\t2\nAC\t2\n");
  EXPECT_EQ(output_of("sapwood kmers a.fa -k 2 --histogram"), "#count\tkmers\n1\t1\n3\t2\n");
  EXPECT_EQ(output_of("sapwood kmers a.fa -k 3 --positions --max-count 2"),
            "#kmer\tcount\tsequence\tstart\tend\tstrand\nACG\t2\ta\t1\t4\t+\nACG\t2\ta\t2\t5\t-\n");
  write("t.txt", "#\t#\t");
  EXPECT_EQ(output_of("sapwood kmers t.txt -k 2 --alphabet text"),
            "#kmer\tcount\n\\t\\x23\t1\n\\x23\\t\t2\n");
  expect_refusal("sapwood kmers a.fa", 2, "-k");
  expect_refusal("sapwood kmers a.fa -k 2 --histogram --positions", 2, "not both");
}

TEST_F(StringCommands, MatchingStatisticsTakeEitherStrand) {
  write("b.fa", ">b\nCCAACG\n");
  EXPECT_EQ(output_of("sapwood matchstats b.fa q.fa -l 3"),
            "#sequence\tstart\tlength\nq\t1\t4\nq\t2\t3\nr\t0\t3\n");
  const std::string lengths = " | sed 1d | cut -f3 | tr -d '\n'";
  EXPECT_EQ(output_of("sapwood matchstats b.fa q.fa" + lengths), "14321013221");
  EXPECT_EQ(output_of("sapwood matchstats b.fa q.fa --strand forward" + lengths), "04321001000");
  write("c.fa", ">c\nACGTTGA\n");
  EXPECT_EQ(output_of("sapwood matchstats b.fa c.fa --longest"),
            "c\t7\t1\t6\t-\tb\t6\t1\t6\t5\t5\t255\n");
  EXPECT_EQ(output_of("sapwood matchstats b.fa c.fa --longest -l 6"), "");
}

TEST_F(StringCommands, AnyIndexGivesWhatTheSequencesGive) {
  output_of("sapwood index a.fa -o one.sap && sapwood index a.fa --both-strands -o both.sap");
  for (const std::string command :
       {"kmers $X -k 3 --positions", "matchstats $X q.fa", "graph $X --kind tree",
        "graph $X --kind cdawg", "graph $X --kind debruijn -k 3",
        "search $X -p ACG --mismatches 1 --format sam"}) {
    for (const std::string strand : {" --strand both", " --strand forward"}) {
      const std::string line = "; sapwood " + command + strand;
      const std::string expected = output_of("X=a.fa" + line);
      EXPECT_EQ(output_of("X=one.sap" + line), expected) << line;
      EXPECT_EQ(output_of("X=both.sap" + line), expected) << line;
    }
  }
}

TEST_F(StringCommands, DeBruijnGraphIsGfa) {
  write("d.fa", ">d\nAAGCT\n>e\nAAGGT\n");
  EXPECT_EQ(output_of("sapwood graph d.fa --kind debruijn -k 3 --strand forward | tee g.gfa"),
            "H\tVN:Z:1.0\nS\t1\tAAG\tLN:i:3\tKC:i:2\nS\t2\tAGCT\tLN:i:4\tKC:i:2\n"
            "S\t3\tAGGT\tLN:i:4\tKC:i:2\nL\t1\t+\t2\t+\t2M\nL\t1\t+\t3\t+\t2M\n");
  output_of("sapwood graph d.fa --kind debruijn -k 3 -o g.gfa && gfapy-validate g.gfa");
  expect_refusal("sapwood graph d.fa --kind debruijn", 2, "give -k");
  expect_refusal("sapwood graph d.fa --kind debruijn -k 3 --alphabet text", 2, "GFA");
  expect_refusal("sapwood graph d.fa --kind dawg --format gfa", 2, "is written as dot");
}

TEST_F(StringCommands, GraphvizDrawsEachKindAndNamesStayText) {
  write("word.txt", "mississippi");
  const std::string counts = " | gc -n -e | awk '{ print $1, $2 }'";
  // 17 edges and 6 suffix links.
  EXPECT_EQ(output_of("sapwood graph word.txt --alphabet text --kind tree" + counts), "18 23\n");
  EXPECT_EQ(output_of("sapwood graph word.txt --alphabet text --kind dawg" + counts), "18 24\n");
  EXPECT_EQ(output_of("sapwood graph word.txt --alphabet text --kind cdawg" + counts), "6 12\n");
  write("odd.fa", ">\"a\\N&lt;<b>\nAC\n>other\nC\n");
  EXPECT_THAT(output_of("sapwood graph odd.fa | dot -Tsvg"),
              HasSubstr(">&quot;a\\\\N&amp;lt;&lt;b&gt;:0</text>"));
  write("long.fa", ">long\n" + repeated("ACG", 501));
  expect_refusal(
      "sapwood graph long.fa", 1,
      "long.fa: too large to draw: 1,002 letters on both strands, and the limit is 1,000");
  expect_refusal("sapwood graph long.fa --kind dawg --strand forward", 1,
                 "501 letters, and the limit is 100");
}

}  // namespace
}  // namespace sapwood::test
