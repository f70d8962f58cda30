// `search` with mismatches, degenerate codes and circular records, and its SAM and BAM.

#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::HasSubstr;

// GATTACA is in one exactly, with a C for a T, and with an N; and in two on the reverse strand.
class SearchCommand : public ScratchTest {
 protected:
  SearchCommand() {
    write("g.fa", ">one\nGATTACAGGGGGGGATCACAGGGGGGGATNACA\n>empty\n>t,w(o)\nCCTGTAATCCC\n");
  }
};

TEST_F(SearchCommand, CountsMismatchesAndWildcardsOnEitherSide) {
  EXPECT_EQ(output_of("sapwood search g.fa -p GATTACA --mismatches 1"),
            "one\t0\t7\tGATTACA\t0\t+\none\t13\t20\tGATTACA\t1\t+\none\t26\t33\tGATTACA\t1\t+\n"
            "t,w(o)\t2\t9\tGATTACA\t0\t-\n");
  EXPECT_EQ(output_of("sapwood search g.fa -p GATNACA --mismatches 1 | cut -f5 | tr -d '\n'"),
            "1111");
  EXPECT_EQ(output_of("sapwood search g.fa -p GATTACA --mismatches 0 --count | tail -1"),
            "GATTACA\t2\t1\n");
  const Outcome cut = shell("sapwood search g.fa -p GATTACA --mismatches 1 --max-hits 2 | cut -f2");
  EXPECT_EQ(cut.out, "0\n2\n");
  EXPECT_THAT(cut.err, HasSubstr("cut 1 pattern"));
  EXPECT_THAT(shell("sapwood search g.fa -p GANNACA --mismatches 1").err,
              HasSubstr("1 pattern had more wildcards than --mismatches"));
}

TEST_F(SearchCommand, TakesDegenerateCodesAndNeighbours) {
  EXPECT_EQ(output_of("sapwood search g.fa -p GATYACN --degenerate | cut -f2,5,6"),
            "0\t0\t+\n13\t0\t+\n2\t0\t-\n");
  const std::string near = "sapwood search g.fa -p ACA --strand forward --near GATC --within ";
  EXPECT_EQ(output_of(near + "3"), "");
  EXPECT_EQ(output_of(near + "8 | cut -f2"), "17\n");
  EXPECT_EQ(output_of(near + "9 | cut -f2"), "4\n17\n");
}

TEST_F(SearchCommand, WritesSamAndTheSameAsBam) {
  write("r.fq", "@r1 x\nGATCACA\n+\nABCDEFG\n@@odd\nTTTTTTT\n+\nIIIIIII\n@none\n\n+\n\n");
  const std::string search = "sapwood search g.fa -q r.fq --mismatches 1 --format ";
  const std::string sam = output_of(search + "sam");
  EXPECT_THAT(sam, testing::StartsWith("@HD\tVN:1.6\tSO:unsorted\tGO:query\n@SQ\tSN:one\tLN:33\n"
                                       "@SQ\tSN:t%2Cw%28o%29\tLN:11\n@PG\t"));
  EXPECT_EQ(output_of(search + "sam | grep -v ^@ | tr '\t' ' '"),
            "r1 0 one 14 255 7M * 0 0 GATCACA ABCDEFG NM:i:0 MD:Z:7 NH:i:4\n"
            "r1 256 one 1 255 7M * 0 0 GATCACA ABCDEFG NM:i:1 MD:Z:3T3 NH:i:4\n"
            "r1 256 one 27 255 7M * 0 0 GATCACA ABCDEFG NM:i:1 MD:Z:3N3 NH:i:4\n"
            "r1 272 t%2Cw%28o%29 3 255 7M * 0 0 TGTGATC GFEDCBA NM:i:1 MD:Z:3A3 NH:i:4\n"
            "%40odd 4 * 0 0 * * 0 0 TTTTTTT IIIIIII\n"
            "none 4 * 0 0 * * 0 0 * *\n");
  output_of(search + "bam -o r.bam && samtools quickcheck r.bam");
  EXPECT_EQ(output_of("samtools view --no-PG -h r.bam"), sam);
  EXPECT_EQ(output_of(search + "bam -t 1 | cmp - <(" + search + "bam -t 3)"), "");
}

TEST_F(SearchCommand, ShortensLongNamesInSamAndKeepsThemApart) {
  const std::string pattern = repeated("ACG", 300);
  EXPECT_EQ(output_of("sapwood search g.fa --format bam -p " + pattern + "A -p " + pattern +
                      "C | samtools view | cut -f1 | uniq | awk '{ print length }'"),
            "254\n254\n");
}

TEST_F(SearchCommand, NeverMarksCutBamAsComplete) {
  write("cut.fq", repeated("@r\nGATTACA\n+\nIIIIIII\n", 21 * 400000 + 9));
  expect_refusal("sapwood search g.fa -q cut.fq --format bam > r.bam", 1, "cut.fq");
  EXPECT_NE(shell("samtools quickcheck r.bam").status, 0);
  for (const std::string threads : {"1", "2"}) {
    expect_refusal(
        failing_bam_writer + "sapwood search g.fa -p ACA --format bam -o /dev/full -t " + threads,
        1, "/dev/full: cannot write");
  }
}

TEST_F(SearchCommand, RefusesOptionsThatDoNotGoTogether) {
  write("p.fa", ">p\nMKLVEEMKLVQ\n");
  EXPECT_EQ(output_of("sapwood search p.fa -p KLVE --mismatches 1 | cut -f2,5"), "1\t0\n7\t1\n");
  expect_refusal("sapwood search p.fa -p KLV --degenerate", 2, "--degenerate is for DNA");
  expect_refusal("sapwood search p.fa -p KLV --format sam", 2, "--format sam is for DNA");
  expect_refusal("sapwood search g.fa -p ACA --near GAT", 2, "go together");
  expect_refusal("sapwood search g.fa -p ACA --within 0", 2, "go together");
  expect_refusal("sapwood search g.fa -p ACA --count --format sam", 2, "--count");
  expect_refusal("sapwood search g.fa -p ACA --mismatches 1 --stats", 2, "exact search");
  expect_refusal("sapwood search g.fa -p ACA --mismatches -1", 2, "from 0");
}

class SearchInputs : public ScratchTest {};

TEST_F(SearchInputs, ACircleHasHitsOverItsOrigin) {
  write("plasmid.fa", ">p\nTTCAAACCCGGGTTTGAA\n");
  const std::string run = "sapwood search plasmid.fa -p GAATTCA ";
  EXPECT_EQ(output_of(run), "");
  EXPECT_EQ(output_of(run + "--circular --strand forward"), "p\t15\t22\tGAATTCA\t0\t+\n");
  EXPECT_THAT(
      output_of("sapwood search plasmid.fa -p GAATACA --mismatches 1 --circular --format bam | "
                "samtools view -h"),
      testing::AllOf(testing::HasSubstr("SN:p\tLN:18\tTP:circular\n"),
                     testing::HasSubstr("\tp\t16\t255\t7M\t"), testing::HasSubstr("MD:Z:4T2")));
}

TEST_F(SearchInputs, PatternsComeFromManyFilesInTurn) {
  output_of("cp $SAMPLES/* .; echo GGATCC > list.txt");
  const std::string run = "sapwood search genome.gff";
  const std::string all = run + " -q primers.csv -q reads.fq -q list.txt";
  const std::string hits =
      output_of(run + " -q primers.csv;" + run + " -q reads.fq;" + run + " -q list.txt");
  EXPECT_THAT(hits, testing::StartsWith("X00001.2\t2\t14\tfwd, long\t0\t+\n"));
  EXPECT_EQ(output_of(all), hits);
  EXPECT_EQ(
      output_of(all + " --shard 1/2 -o s1;" + all + " --shard 2/2 -o s2; sapwood merge s1 s2"),
      hits);
}

}  // namespace
}  // namespace sapwood::test
