// The formats and messages of the commands for repeats, collections, overlaps and LZ77.

#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

// GATTACAG is in each genome once, in b on the reverse strand. a also has CCGTTGC twice.
class AnalysisCommands : public ScratchTest {
 protected:
  AnalysisCommands() {
    write("a.fa", ">a1 first\nTGATTACAGTNC\nCGTTGCA\n>a2\nacacacacacGCCGTTGCT\n");
    write("b.fa", ">b1\nGCTGTAATCG\n");
    write("c.fa", ">c1\nGATTACAGG\n");
    write("reads.fa", ">r1\nAACCGTGA\n>r2\nCCGTGATT\n>r3\nGGAATCAC\n>inner\nCGTGAT\n>short\nTT\n");
  }
};

TEST_F(AnalysisCommands, RepeatsInEachFormat) {
  const std::string command = "sapwood repeats a.fa b.fa -l 7 --kind supermaximal";
  EXPECT_EQ(output_of(command),
            "#id\tlength\tcopies\tsequence\tstart\tend\n1\t8\t2\ta2\t0\t8\n2\t7\t2\ta1\t11\t18\n"
            "3\t8\t2\ta1\t1\t9\n");
  EXPECT_EQ(output_of(command + " --format bed | tail -2"),
            "a1\t1\t9\t3\t2\t+\nb1\t1\t9\t3\t2\t-\n");
  EXPECT_EQ(output_of(command + " --format fasta | head -2"), ">1 a2:1-8 copies=2\nACACACAC\n");
  EXPECT_EQ(output_of(command + " --format gff3 | sed -n '1,2p;$p'"),
            "##gff-version 3\n##sequence-region a1 1 19\n"
            "b1\tsapwood\trepeat_region\t2\t9\t.\t-\t.\tID=3.2;Name=3;copies=2\n");
}

TEST_F(AnalysisCommands, PairsAreBedpe) {
  EXPECT_EQ(output_of("sapwood repeats a.fa b.fa -l 8 --kind pairs"),
            "a2\t0\t8\ta2\t2\t10\t1\t8\t+\t+\na1\t1\t9\tb1\t1\t9\t2\t8\t+\t-\n");
  EXPECT_EQ(output_of("sapwood repeats a.fa b.fa -l 8 --kind pairs --strand forward --format bed"),
            "a2\t0\t8\t1\t2\t+\na2\t2\t10\t1\t2\t+\n");
  EXPECT_THAT(output_of("sapwood repeats a.fa --kind pairs --format tsv"),
              StartsWith("#sequence1\t"));
}

TEST_F(AnalysisCommands, TandemRuns) {
  const std::string command = "sapwood repeats a.fa --kind tandem -l 6";
  EXPECT_EQ(output_of(command), "#sequence\tstart\tend\tperiod\na2\t0\t10\t2\n");
  EXPECT_EQ(output_of(command + " --format bed"), "a2\t0\t10\t1\t2\t+\n");
  EXPECT_EQ(output_of(command + " --format fasta"), ">1 a2:1-10 period=2\nACACACACAC\n");
  EXPECT_EQ(output_of(command + " --format bed --min-copies 6"), "");
}

TEST_F(AnalysisCommands, MaskKeepsHeadersLinesAndCase) {
  const std::string command = "sapwood mask a.fa c.fa -l 8";
  EXPECT_EQ(output_of(command), "a1\t1\t9\na2\t0\t10\nc1\t0\t8\n");
  EXPECT_EQ(output_of(command + " --hard"),
            ">a1 first\nTNNNNNNNNTNC\nCGTTGCA\n>a2\nNNNNNNNNNNGCCGTTGCT\n>c1\nNNNNNNNNG\n");
  const std::string longer = "sapwood mask a.fa c.fa -l 8 --mask-lowercase --format fasta";
  EXPECT_EQ(output_of(longer),
            ">a1 first\nTgattacagTNC\nCGTTGCA\n>a2\nacacacacacGCCGTTGCT\n>c1\ngattacagG\n");
  EXPECT_THAT(output_of(longer + " --upper-case"), HasSubstr("\nACACACACACGCCG"));
  write("p.fa", ">p\nMKLVEEMKLVQ\n");
  EXPECT_EQ(output_of("sapwood mask p.fa -l 4 --hard"), ">p\nXXXXEEXXXXQ\n");
}

TEST_F(AnalysisCommands, MultiMumsHaveALinePerGenome) {
  const std::string header = "#id\tlength\tdocument\tsequence\tstart\tend\tstrand\n";
  EXPECT_EQ(output_of("sapwood multimums b.fa a.fa c.fa -l 7 --min-docs ALL"),
            header + "1\t8\tb\tb1\t1\t9\t+\n1\t8\ta\ta1\t1\t9\t-\n1\t8\tc\tc1\t0\t8\t-\n");
  EXPECT_EQ(output_of("sapwood multimums b.fa a.fa c.fa -l 7 --strand forward"), header);
  EXPECT_EQ(output_of("sapwood multimums b.fa a.fa c.fa -l 7 --strand forward --min-docs 2"),
            header + "1\t8\ta\ta1\t1\t9\t+\n1\t8\tc\tc1\t0\t8\t+\n");
  const Outcome alone = shell("sapwood multimums a.fa");
  EXPECT_EQ(alone.status, 0);
  EXPECT_EQ(alone.out, header);
  EXPECT_THAT(alone.err, HasSubstr("--doc-per-record"));
}

TEST_F(AnalysisCommands, DocumentsAreCounted) {
  const std::string header = "#id\tlength\tcopies\tdocuments\tsequence\tstart\tend\n";
  EXPECT_EQ(output_of("sapwood doccount a.fa b.fa c.fa -l 7"), header + "1\t8\t3\t3\ta1\t1\t9\n");
  EXPECT_EQ(output_of("sapwood doccount a.fa -l 7 --doc-per-record"),
            header + "1\t7\t2\t2\ta1\t11\t18\n");
  const std::string longest = "sapwood doccount a.fa b.fa --doc-per-record --longest";
  EXPECT_EQ(output_of(longest),
            "#documents\tlength\tsequence\tstart\tend\n2\t8\ta1\t1\t9\n3\t3\ta1\t5\t8\n");
  EXPECT_EQ(output_of(longest + " -l 4 | tail -n+2"), "2\t8\ta1\t1\t9\n");
  EXPECT_EQ(output_of(longest + " --min-docs 3 | tail -n+2"), "3\t3\ta1\t5\t8\n");
}

TEST_F(AnalysisCommands, OverlapsAsPafAndGfa) {
  EXPECT_EQ(output_of("sapwood overlaps reads.fa -l 4 --drop-contained"),
            "r1\t8\t2\t8\t+\tr2\t8\t0\t6\t6\t6\t255\nr1\t8\t4\t8\t-\tr3\t8\t4\t8\t4\t4\t255\n"
            "r2\t8\t2\t8\t-\tr3\t8\t2\t8\t6\t6\t255\n");
  const Outcome graph = shell("sapwood overlaps reads.fa -l 4 --irreducible --format gfa");
  EXPECT_EQ(
      graph.out,
      "H\tVN:Z:1.0\nS\tr1\tAACCGTGA\tLN:i:8\nS\tr2\tCCGTGATT\tLN:i:8\nS\tr3\tGGAATCAC\tLN:i:8\n"
      "L\tr1\t+\tr2\t+\t6M\nL\tr2\t+\tr3\t-\t6M\n");
  EXPECT_THAT(graph.err, HasSubstr(": 2 overlaps among 3 reads; dropped 2 contained reads ("));
}

TEST_F(AnalysisCommands, Lz77OfMississippi) {
  write("word.txt", "mississippi");
  EXPECT_EQ(output_of("sapwood lz77 --alphabet text word.txt"),
            "#sequence\tstart\tdistance\tlength\tnext\nword\t0\t0\t0\tm\nword\t1\t0\t0\ti\n"
            "word\t2\t0\t0\ts\nword\t3\t1\t1\ti\nword\t5\t3\t3\tp\nword\t9\t1\t1\ti\n");
  EXPECT_EQ(output_of("sapwood lz77 --alphabet text word.txt --style factors --summary"),
            "#records\tletters\tphrases\n1\t11\t8\n");
}

TEST_F(AnalysisCommands, AnyBytesComeBackFromLz77) {
  std::string every_byte;
  for (int byte = 0; byte < 512; ++byte) every_byte += static_cast<char>(byte * (byte / 256 + 1));
  for (const std::string& bytes :
       {every_byte, std::string("ACGTACG"), std::string(), std::string("\\")}) {
    write("file", bytes);
    for (const std::string style : {"triples", "factors"}) {
      EXPECT_EQ(output_of("sapwood lz77 --alphabet text file -o x.gz --style " + style +
                          " && sapwood lz77 --decode x.gz"),
                bytes);
    }
  }
}

TEST_F(AnalysisCommands, RecordsComeBackFromLz77AsTheAlphabetReadsThem) {
  write("x.fa", ">x y\nacgUNNNRn-ACG\n>empty\n>z\nACGT\n");
  EXPECT_EQ(output_of("sapwood lz77 x.fa | sed 's/\\t$//; s/$/\\r\\n /' | sapwood lz77 --decode -"),
            ">x\nACGTNNNRN-ACG\n>empty\n>z\nACGT\n");
}

TEST_F(AnalysisCommands, ABrokenParseIsRefused) {
  const auto expect_refused = [&](const std::string& lines, const std::string& words) {
    write("p.tsv", "#sequence\tstart\tdistance\tlength\tnext\nx\t0\t0\t0\tA\n" + lines);
    expect_refusal("sapwood lz77 --decode p.tsv", 1, "p.tsv: line 3: " + words);
  };
  expect_refused("x\t2\t1\t1\tC\n", "the phrase starts at 2, not at 1");
  expect_refused("y\t1\t1\t1\tC\n", "the phrase starts at 1, not at 0");
  expect_refused("x\t1\t2\t1\tC\n", "a distance of 2");
  expect_refused("x\t1\t0\t1\tC\n", "a distance of 0");
  expect_refused("x\t1\t1\n", "the length ''");
  expect_refused("x\t1\t1\t1\tCC\n", "'CC' is not one letter");
  expect_refusal("sapwood index a.fa -o a.sap --quiet && sapwood lz77 --decode a.sap", 1,
                 "takes a parse");
  expect_refusal("sapwood lz77 --decode a.fa", 1, "a.fa: line 1: this is not the header");
}

TEST_F(AnalysisCommands, EverySourceAndThreadCountGivesTheSameBytes) {
  Random random(7);
  Sample sample = random_sample(random, Alphabet::dna, 600);
  for (const std::string name : {"x.fa", "y.fa"}) {
    sample = random_sample(random, Alphabet::dna, 600, sample);
    const std::string genome = sample.records.back() + sample.records.front() + "GATTACAGATTACAGGT";
    std::string fasta;
    for (std::size_t at = 0; at < genome.size(); at += 9) {
      fasta += ">" + std::to_string(at) + "\n" + genome.substr(at, 40) + "\n";
    }
    write(name, fasta);
  }
  output_of(
      "sapwood index x.fa y.fa -o one.sap && sapwood index x.fa y.fa --both-strands -o two.sap");
  for (const std::string command :
       {"repeats -l 5 --format bed", "repeats -l 5 --kind pairs",
        "repeats -l 5 --kind pairs --strand forward", "repeats -l 4 --kind tandem", "mask -l 5",
        "doccount -l 3", "doccount --longest --strand forward", "multimums -l 1", "overlaps -l 5",
        "overlaps -l 5 --strand forward", "lz77"}) {
    const std::string expected = output_of("sapwood " + command + " x.fa y.fa -t 1");
    EXPECT_EQ(output_of("sapwood " + command + " one.sap -t 3"), expected) << command;
    EXPECT_EQ(output_of("sapwood " + command + " two.sap"), expected) << command;
  }
  EXPECT_THAT(shell("sapwood mask one.sap").err, HasSubstr("the reverse strand is built"));
  EXPECT_EQ(shell("sapwood mask two.sap").notes(), "");
}

TEST_F(AnalysisCommands, AHugeOutputIsAnnouncedBeforeItsFirstLine) {
  write("run.fa", ">run\n" + repeated("A", 20000) + "\n");
  std::string copies;
  for (int i = 0; i < 6000; ++i) copies += ">" + std::to_string(i) + "\nGATTACAGATTTCAGG\n";
  write("copies.fa", copies);
  const auto warning_of = [&](const std::string& words) {
    return shell("sapwood " + words + " | head -c 1").notes();
  };
  EXPECT_THAT(warning_of("repeats run.fa --format bed"),
              HasSubstr("about 200,000,000 lines; --max-copies"));
  EXPECT_THAT(warning_of("repeats run.fa --format fasta"), HasSubstr("letters; --max-copies"));
  EXPECT_THAT(warning_of("repeats copies.fa --kind pairs -l 16"),
              HasSubstr("about 18,000,000 pairs; --max-copies"));
  EXPECT_THAT(warning_of("overlaps copies.fa -l 16"), HasSubstr("overlaps; --drop-contained"));
  EXPECT_THAT(shell("sapwood mems copies.fa copies.fa -l 16 | head -n 1100000 | wc -l").err,
              HasSubstr("--max-copies"));
  EXPECT_THAT(warning_of("repeats copies.fa --kind pairs -l 16 --max-copies 7000"),
              HasSubstr("pairs at most"));
  EXPECT_EQ(warning_of("repeats copies.fa --kind pairs -l 16 --max-copies 100"), "");
  EXPECT_EQ(warning_of("repeats run.fa"), "");
}

TEST_F(AnalysisCommands, AFileNamedForAnotherFormatGetsAWarning) {
  EXPECT_THAT(shell("sapwood mask a.fa -o x.fa.gz").err, HasSubstr("--format fasta"));
  EXPECT_THAT(shell("sapwood repeats a.fa -o x.gff").err, HasSubstr("--format gff3"));
  EXPECT_EQ(shell("sapwood mask a.fa -o x.fa --hard").notes(), "");
  EXPECT_EQ(shell("sapwood repeats a.fa -o x.bed --format tsv").notes(), "");
}

TEST_F(AnalysisCommands, OptionsThatDoNotGoTogetherAreWrongUsage) {
  expect_refusal("sapwood repeats a.fa --format bedpe", 2, "--kind pairs");
  expect_refusal("sapwood repeats a.fa --min-copies 5 --max-copies 4", 2, "--max-copies");
  expect_refusal("sapwood repeats a.fa --alphabet protein --strand both", 2, "only DNA");
  expect_refusal("sapwood mask a.fa --min-copies 1", 2, "at least 2");
  expect_refusal("sapwood mask a.fa --hard --format bed", 2, "--format fasta");
  expect_refusal("sapwood mask a.fa --alphabet text --hard", 2, "only DNA and protein");
  expect_refusal("sapwood multimums a.fa b.fa --min-docs some", 2, "'some'");
  expect_refusal("sapwood lz77 --decode a.fa --summary", 2, "--summary");
}

}  // namespace
}  // namespace sapwood::test
