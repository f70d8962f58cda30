// What the commands say when their results would puzzle.

#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Advice : public ScratchTest {
 protected:
  std::string notes_of(const std::string& command) const {
    const Outcome outcome = shell("sapwood " + command);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.notes();
  }

  std::string with_errors(std::string letters, std::size_t spacing) {
    for (std::size_t at = random.below(spacing); at < letters.size(); at += spacing) {
      letters[at] = complement_of(letters[at]);
    }
    return letters;
  }

  Random random{5};
  const std::string genome = random.letters("ACGT", 9000);
};

TEST_F(Advice, MultimumsNamesTheGenomeThatSharesNothing) {
  for (const std::string name : {"a", "b", "c"})
    write(name + ".fa", ">chr\n" + with_errors(genome, 400));
  EXPECT_EQ(notes_of("multimums *.fa"), "");
  for (const std::size_t shared : {0, 25}) {
    write("stranger.fa", ">chr\n" + random.letters("ACGT", 9000) + genome.substr(0, shared));
    EXPECT_THAT(notes_of("multimums *.fa"),
                AllOf(HasSubstr("sapwood: 'stranger' shares"), HasSubstr("--min-docs 3")));
  }
  EXPECT_EQ(notes_of("multimums *.fa --min-docs 3"), "");
  EXPECT_EQ(notes_of("multimums *.fa -l 5000"), "");
}

TEST_F(Advice, OverlapsOfLongReadsWithErrorsNeedNoisy) {
  const auto reads = [&](const std::string& name, std::size_t length, bool errors) {
    std::string fasta;
    for (std::size_t at = 0; at < 6000; at += length / 2) {
      const std::string read = genome.substr(at, length);
      fasta += ">r" + std::to_string(at) + '\n' + (errors ? with_errors(read, 11 + at % 7) : read) +
               '\n';
    }
    write(name, fasta);
    return "overlaps " + name;
  };
  EXPECT_THAT(notes_of(reads("noisy.fa", 3000, true)), HasSubstr("give --noisy"));
  EXPECT_EQ(notes_of(reads("exact.fa", 3000, false)), "");
  EXPECT_EQ(notes_of(reads("short.fa", 100, true)), "");
}

TEST_F(Advice, APalindromeCountsOnBothStrands) {
  write("a.fa", ">a\nTTGAATTCTTGACTCAAGGTAGGTA\n");
  EXPECT_THAT(notes_of("search a.fa -p GAATTC --count"), HasSubstr("GAATTC, counts on both"));
  EXPECT_THAT(notes_of("search a.fa -p GANTC --degenerate --count"), HasSubstr("palindrome"));
  EXPECT_EQ(notes_of("search a.fa -p GAATTC --count --strand forward"), "");
  EXPECT_EQ(notes_of("search a.fa -p GGTA -p GGATCC --count"), "");
}

TEST_F(Advice, NamesThatBedtoolsDropsAreWarnedOf) {
  const std::string letters = '\n' + repeated(genome.substr(0, 30), 120) + '\n';
  for (const std::string name :
       {"#1", "track1", "Browser", "visibility", "chrom", "!a", "chromosome", "a#1"}) {
    write("a.fa", '>' + name + letters);
    const bool dropped =
        output_of("sapwood mask a.fa -l 20 > a.bed; bedtools merge -i a.bed").empty();
    for (const std::string command :
         {"mask", "repeats --kind tandem --format bed", "repeats --kind pairs", "search -p A"}) {
      EXPECT_EQ(
          notes_of(command + " a.fa").find("'" + name + "' for a header") != std::string::npos,
          dropped)
          << name << ' ' << command;
    }
    EXPECT_EQ(notes_of("repeats a.fa"), "");
  }
}

TEST_F(Advice, ReferenceNamesChangeOnlyIfTheFormatForbidsThem) {
  write("plain.fa", ">p%1\n" + genome);
  write("odd.fa", ">a,b\n" + genome + "\n>a%2Cb\nGATTACA\n");
  write("query.fa", ">q\n" + with_errors(genome, 1000));
  EXPECT_EQ(notes_of("search plain.fa -p GATTACA --format bam -o x.bam"), "");
  EXPECT_THAT(output_of("samtools view -H x.bam"), HasSubstr("SN:p%1\t"));
  EXPECT_EQ(notes_of("compare plain.fa query.fa -o plain"), "");
  EXPECT_EQ(output_of("bcftools query -f '%CHROM\\n' plain/variants.vcf | uniq"), "p%1\n");
  for (const std::string command :
       {"search odd.fa -p GATTACA --format sam -o x.sam", "compare odd.fa query.fa -o odd"}) {
    EXPECT_THAT(notes_of(command), HasSubstr("'a,b', so it is written as 'a%2Cb_'"));
  }
  EXPECT_THAT(read("x.sam"),
              AllOf(HasSubstr("SN:a%2Cb\tLN:7\n"), HasSubstr("SN:a%2Cb_\tLN:9000\n")));
}

TEST_F(Advice, GapsAreNotedOrDropped) {
  write("aligned.fa", ">a\n--TTGAT--TA.CAGG\n>b\n----------------\n>c\nCCTTGATCCTAGCAGG\n");
  EXPECT_THAT(notes_of("search aligned.fa -p GATTACA"), HasSubstr("--drop-gaps"));
  EXPECT_EQ(notes_of("search aligned.fa -p GAT-TACA --drop-gaps -o hits"), "");
  EXPECT_EQ(read("hits"), "a\t2\t9\tGAT-TACA\t0\t+\n");
  output_of(
      "sapwood index aligned.fa -o with.sap; sapwood index aligned.fa --drop-gaps -o without.sap");
  expect_refusal("sapwood search with.sap -p A --drop-gaps", 1, "not built with --drop-gaps");
  EXPECT_EQ(output_of("sapwood search without.sap -p GAT-TACA --drop-gaps"), read("hits"));
}

TEST_F(Advice, ZstdWithoutMemoryIsNotCorrupt) {
#ifdef SAPWOOD_SANITIZED
  GTEST_SKIP() << "a sanitizer needs more address space than the limit";
#endif
  output_of("cat $SAMPLES/genome.fa | zstd --long=31 > a.zst");
  const Outcome outcome = shell("ulimit -v 1500000; sapwood dump a.zst -t 1");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err,
              AllOf(HasSubstr("a.zst"), HasSubstr("memory"), Not(HasSubstr("corrupt"))));
}

}  // namespace
}  // namespace sapwood::test
