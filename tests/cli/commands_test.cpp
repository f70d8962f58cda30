// The basic commands on small files, and their exit status after wrong usage and failures.

#include <nlohmann/json.hpp>

#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

constexpr std::string_view reference_fasta =
    ">r1 first one\nACGTACGTTT\nGACCAGTAGG\nATCCAT\n>longer_name\nGGGATTTACCCAGattNNUaca\n>empty\n";

class Commands : public ScratchTest {
 protected:
  Commands() {
    write("ref.fa", reference_fasta);
    write("query.fa", ">q1 d\nTTTACCCAGATTGGGCTACTGGTCAAACGTACG\n>q2\nAAAA\n");
    output_of("sapwood index ref.fa -o ref.sap");
  }
};

TEST_F(Commands, DumpListsTheSuffixesOfATextInOrder) {
  write("word.txt", "banana");
  EXPECT_EQ(output_of("sapwood dump --alphabet text word.txt"),
            "#sequence\tstart\tlcp\nword\t5\t0\nword\t3\t1\nword\t1\t3\nword\t0\t0\nword\t4\t0\nwor"
            "d\t2\t2\n");
}

TEST_F(Commands, SearchPrintsBedForBothStrands) {
  EXPECT_EQ(output_of("sapwood search ref.sap -p GGATCC -p aaatc -p CCCCCC"),
            "r1\t18\t24\tGGATCC\t0\t+\nr1\t18\t24\tGGATCC\t0\t-\nlonger_name\t2\t7\taaatc\t0\t-\n");
  EXPECT_EQ(output_of("sapwood search ref.sap -p GGATCC -p aaatc --strand forward"),
            "r1\t18\t24\tGGATCC\t0\t+\n");
}

TEST_F(Commands, SearchCountsEveryPattern) {
  write("patterns.fa", ">a b\nCCAG\n>none\nCCCCCC\n>wild\nTTNN\n");
  EXPECT_EQ(output_of("sapwood search ref.fa query.fa -q patterns.fa --count"),
            "#pattern\toccurrences\tdocuments\na\t4\t2\nnone\t0\t0\nwild\t0\t0\n");
}

TEST_F(Commands, SearchReportsCutPatternsAndPages) {
  const Outcome outcome =
      shell("sapwood search ref.sap -p A -p GGATCC -p C --max-hits 2 --stats --quiet | wc -l");
  EXPECT_EQ(outcome.out, "6\n");
  EXPECT_THAT(outcome.err, HasSubstr("--max-hits 2 cut 2 patterns"));
  EXPECT_THAT(outcome.err, HasSubstr("pages touched per query: mean 4.00, most 4"));
}

TEST_F(Commands, SayWhyNothingCanMatch) {
  EXPECT_THAT(shell("sapwood search ref.sap -p GGATCY -p GGATCC").err,
              HasSubstr("1 pattern had a wildcard"));
  write("toxin.fa", ">t\nCKGKGAKCSRLMYDCCTGSCRSGKC\n>u\nMKTAYHRWGSDVAK\n");
  EXPECT_THAT(shell("sapwood dump toxin.fa").err, HasSubstr("could be DNA or protein"));
  EXPECT_EQ(shell("sapwood dump toxin.fa --alphabet protein").notes(), "");
  EXPECT_THAT(shell("sapwood dump ref.fa -o rows.xz").err, HasSubstr("is written uncompressed"));
}

TEST_F(Commands, NamesInBracketsAreNotLists) {
  write("[a,b]", ">[x]\nAC\n>x\nGG\n");
  EXPECT_EQ(output_of("sapwood index '[a,b]' -o '[c]' && sapwood extract '[c]' '[x]'"),
            ">[x]\nAC\n");
  EXPECT_EQ(output_of("sapwood search '[a,b]' --alphabet text -p '[x]'"),
            "[a,b]\t1\t4\t[x]\t0\t+\n");
}

TEST_F(Commands, StrictUniquenessIsWithinEachQueryFile) {
  write("one.fa", ">a\nTTTGACCAGTAGG\n");
  write("two.fa", ">b\nTTTGACCAGTAGG\n");
  const std::string mums = "sapwood mums ref.fa -l 8 --unique strict --doc-per-record ";
  EXPECT_EQ(output_of(mums + "one.fa two.fa | cut -f1"), "a\nb\n");
  EXPECT_EQ(output_of(mums + "<(cat one.fa two.fa)"), "");
}

TEST_F(Commands, LowerCaseMatchesUnlessItIsMasked) {
  EXPECT_EQ(output_of("sapwood search ref.fa -p CAGATT"), "longer_name\t10\t16\tCAGATT\t0\t+\n");
  EXPECT_EQ(output_of("sapwood search ref.fa -p CAGATT --mask-lowercase"), "");
  expect_refusal("sapwood search ref.sap -p A --mask-lowercase", 1,
                 "ref.sap: the index was not built with --mask-lowercase");
}

TEST_F(Commands, MumsPrintPafAndMummerFormat) {
  EXPECT_EQ(output_of("sapwood mums ref.fa query.fa -l 8"),
            "q1\t33\t0\t12\t+\tlonger_name\t22\t4\t16\t12\t12\t255\n"
            "q1\t33\t15\t33\t-\tr1\t26\t1\t19\t18\t18\t255\n");
  EXPECT_EQ(output_of("sapwood mums ref.fa query.fa -l 8 --format mummer"),
            "> q1\n  longer_name         5         1        12\n"
            "> q1 Reverse\n  r1                  2        33        18\n> q2\n> q2 Reverse\n");
}

TEST_F(Commands, EverySourceGivesTheSameBytes) {
  output_of(
      "sapwood index ref.fa --both-strands -o both.sap && sapwood index query.fa -o query.sap");
  for (const std::string command :
       {"dump $S", "search $S -p AC -p TTT", "search $S -p A --max-hits 5",
        "search $S -p AT --count", "mums $S query.fa -l 3",
        "mums $S query.sap -l 3 --unique strict", "mems $S query.fa -l 3 --max-copies 2"}) {
    const std::string expected = output_of("S=ref.fa; sapwood " + command);
    EXPECT_GT(expected.size(), 20) << command;
    for (const char* source : {"S=ref.sap; ", "S=both.sap; ", "S=-; gzip -c ref.fa | "}) {
      EXPECT_EQ(output_of(source + ("sapwood " + command + " -t 3")), expected)
          << source << command;
    }
  }
}

TEST_F(Commands, ExtractGivesBackTheFileOrParts) {
  EXPECT_EQ(output_of("sapwood extract ref.sap"), reference_fasta);
  EXPECT_EQ(output_of("sapwood extract ref.sap longer_name:13-20 empty r1:2-13"),
            ">longer_name:13-20\nGattNNUa\n>empty\n>r1:2-13\nCGTACGTTTG\nAC\n");
  expect_refusal("sapwood extract ref.sap r2", 1, "ref.sap: no record is named 'r2'");
  expect_refusal("sapwood extract ref.sap r1:5-27", 1, "not within letters 1-26");
  expect_refusal("sapwood extract ref.sap r1:0-3", 1, "not within letters 1-26");
}

TEST_F(Commands, AnyBytesMakeTheRoundTripAsText) {
  std::string bytes = "\x1F\x8B";
  for (int i = 0; i < 3000; ++i) bytes += static_cast<char>(i * i % 257);
  write("bytes", bytes + "a\tb");
  EXPECT_EQ(output_of("sapwood index --alphabet text bytes -o t.sap && sapwood extract t.sap"),
            bytes + "a\tb");
  EXPECT_EQ(output_of("sapwood search t.sap -p $'a\\tb'"), "bytes\t3002\t3005\ta\\tb\t0\t+\n");
}

TEST_F(Commands, InfoAndCheckDescribeTheIndex) {
  write("a \"b\".fa", ">r1\nACGT\n");
  const auto info = nlohmann::json::parse(
      output_of("sapwood index ref.fa a*.fa -o x.sap && sapwood info --json x.sap"));
  EXPECT_EQ(info["documents"], 2);
  EXPECT_EQ(info["records"], 4);
  EXPECT_EQ(info["letters"], 52);
  EXPECT_EQ(info["suffixes"], 50);
  EXPECT_EQ(info["format_version"], 2);
  EXPECT_EQ(info["file_bytes"], read("x.sap").size());
  EXPECT_EQ(info["document_list"][1]["name"], "a \"b\"");
  EXPECT_THAT(output_of("sapwood info x.sap"), HasSubstr("\nletters             52\n"));
  EXPECT_THAT(output_of("sapwood check x.sap"), StartsWith("x.sap: ok"));
  EXPECT_THAT(output_of("sapwood search x.sap -p GGATCC"), StartsWith("ref#r1\t18\t"));
}

TEST_F(Commands, WriteFilesAndBgzf) {
  const std::string expected = output_of("sapwood dump ref.sap");
  EXPECT_EQ(output_of("sapwood dump ref.sap -o out.tsv && cat out.tsv"), expected);
  EXPECT_EQ(output_of("sapwood dump ref.sap -o out.gz && bgzip -t out.gz && bgzip -dc out.gz"),
            expected);
  EXPECT_EQ(output_of("echo first; sapwood dump ref.sap -o /dev/stdout"), "first\n" + expected);
}

TEST_F(Commands, WrongUsageIsStatusTwo) {
  expect_refusal("sapwood mumms ref.fa query.fa", 2, "'mumms' is not a command");
  expect_refusal("sapwood mums ref.fa", 2, "QUERY is required");
  expect_refusal("sapwood mums ref.fa query.fa -l 0", 2, "not a whole number");
  expect_refusal("sapwood mems ref.fa query.fa -l -5", 2, "not a whole number");
  expect_refusal("sapwood mums ref.fa query.fa --unique very", 2, "--unique");
  expect_refusal("sapwood mums - -", 2, "only once");
  expect_refusal("sapwood search ref.sap", 2, "either with -p or with -q");
  expect_refusal("sapwood dump ref.sap ref.fa", 2, "ref.sap: is an index");
  expect_refusal("sapwood search ref.fa --alphabet protein -p A --strand both", 2,
                 "only DNA has two strands");
  EXPECT_EQ(shell("sapwood").status, 2);
  EXPECT_THAT(output_of("sapwood --version"), StartsWith("sapwood 0."));
  EXPECT_THAT(output_of("sapwood mums --help"), HasSubstr("The shortest match [20]"));
}

TEST_F(Commands, BadInputIsStatusOneAndLeavesNothingBehind) {
  write("cut.fq", "@a\nACGT\n+\nII");
  write("protein.fa", ">p\nMKLVPEQ\n");
  const std::vector<std::string> before = listing();
  const std::string index = read("ref.sap");
  expect_refusal("sapwood index ref.fa cut.fq -o ref.sap", 1,
                 "cut.fq: line 4: the file is cut short");
  expect_refusal("sapwood mums ref.sap cut.fq -o out.paf", 1, "cut.fq: line 4");
  expect_refusal("sapwood mums ref.sap protein.fa", 1, "protein.fa: the letters look like protein");
  expect_refusal("sapwood search ref.sap -p MKLVPEQ", 1, "look like protein");
  expect_refusal("sapwood search ref.sap -p 'AC GT'", 1, "pattern 'AC GT'");
  expect_refusal("sapwood mums ref.fa https://example.invalid/a.fa", 1, "does not open URLs");
  expect_refusal("sapwood info ref.fa", 1, "ref.fa: not a sapwood index");
  expect_refusal("cat ref.sap | sapwood dump -", 1, "standard input: this is a sapwood index");
  expect_refusal("sapwood index ref.fa -o query.fa", 1,
                 "query.fa: exists and is not a sapwood index");
  expect_refusal("sapwood index ref.fa -o absent/x.sap", 1, "absent/x.sap: cannot create");
  expect_refusal("sapwood mums ref.fa query.fa -o ./query.fa", 1, "is also an input");
  expect_refusal("sapwood mums ref.fa query.fa -o ref.sap", 1, "ref.sap: is an index");
  EXPECT_EQ(listing(), before);
  EXPECT_TRUE(read("ref.sap") == index);
}

TEST_F(Commands, BgzfHasItsEndMarkerOnlyIfItIsWhole) {
  write("long.fa", ">a\n" + Random(13).letters("ACGT", 300000));
  output_of("sapwood index long.fa -o long.sap && sapwood extract long.sap -o whole.gz");
  EXPECT_TRUE(output_of("bgzip -dc whole.gz") == output_of("sapwood extract long.sap"));
  const std::string marker = output_of("bgzip </dev/null");
  EXPECT_TRUE(read("whole.gz").ends_with(marker));

  write("cut.fq", "@a\nACGT\n+\nIIII\n@b\nACGT\n");
  EXPECT_EQ(shell("mkfifo pipe.gz; cat pipe.gz >got.gz & "
                  "sapwood search ref.sap -q cut.fq -o pipe.gz; echo $?; wait")
                .out,
            "1\n");
  EXPECT_FALSE(read("got.gz").ends_with(marker));
}

TEST_F(Commands, FailedWritesAreReported) {
  write("long.fa", ">a\n" + Random(12).letters("ACGT", 50000));
  expect_refusal("sapwood dump ref.sap >/dev/full", 1,
                 "standard output: cannot write: No space left");
  expect_refusal("sapwood --help >/dev/full", 1, "cannot write");
  expect_refusal("ulimit -f 100; sapwood index long.fa -o x.sap", 1, "x.sap: cannot write");
  expect_refusal("ulimit -f 10; sapwood dump long.fa -o x.gz", 1, "x.gz: cannot write");
  EXPECT_THAT(listing(), ElementsAre("long.fa", "query.fa", "ref.fa", "ref.sap"));
  EXPECT_EQ(shell("sapwood dump long.fa | head -1").err, "");
}

TEST_F(Commands, AKilledBuildLeavesTheOldIndex) {
  const std::string index = read("ref.sap");
  // Opening the pipe returns once the build has opened it too, which it does after its output.
  EXPECT_EQ(
      output_of(
          "mkfifo pipe; sapwood index pipe -o ref.sap & exec 3>pipe; kill -9 $!; wait $!; echo $?"),
      "137\n");
  EXPECT_TRUE(read("ref.sap") == index);
}

TEST_F(Commands, DamageIsReportedWithTheFileName) {
  std::string index = read("ref.sap");
  for (std::size_t at = first_page_offset; at < index.size(); at += 4096) index[at] ^= 1;
  write("bad.sap", index);
  for (const std::string command :
       {"check bad.sap", "info bad.sap", "extract bad.sap", "dump bad.sap", "search bad.sap -p AC",
        "mums bad.sap query.fa", "mems ref.fa bad.sap"}) {
    expect_refusal("sapwood " + command, 1, "bad.sap: the index is damaged: page ");
  }
}

}  // namespace
}  // namespace sapwood::test
