// Every command takes every form of input, and refuses bad files alike.

#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::HasSubstr;

// Each way in which a command takes a sequence file, $F.
const std::vector<std::string> reading_commands = {"mums -l 8 ref.fa $F",
                                                   "mems -l 8 $F ref.fa",
                                                   "matchstats $F ref.fa",
                                                   "multimums -l 8 ref.fa $F",
                                                   "doccount -l 8 ref.fa $F",
                                                   "repeats -l 6 $F",
                                                   "mask -l 6 $F",
                                                   "overlaps -l 2 $F",
                                                   "lz77 $F",
                                                   "search $F -p ACGT",
                                                   "search ref.sap -q $F --count",
                                                   "kmers -k 4 $F",
                                                   "graph --kind debruijn -k 5 $F",
                                                   "dump $F",
                                                   "index $F -o new.sap",
                                                   "add changed.sap $F",
                                                   "adapt changed.sap -q $F"};

class Input : public ScratchTest {
 protected:
  Input() {
    write("ref.fa", ">ref\nGGACGTACGTTTGACCAGTAGGATCCATGGGATTTACCCAGTTGACC\n");
    output_of("sapwood index ref.fa -o ref.sap && cp ref.sap changed.sap");
  }

  // All that the commands print and store, given what `make` prints. Each reads a new pipe.
  std::string results_of(const std::string& make) const {
    std::string script = "set -e; F=-; cp ref.sap changed.sap; (cd $SAMPLES; " + make + ") > in\n";
    for (const std::string& command : reading_commands) {
      script += "cat in | sapwood " + command + '\n';
    }
    return output_of(script + "sapwood dump new.sap; sapwood dump changed.sap");
  }
};

TEST_F(Input, EveryCommandReadsEveryFormLikeTheCleanFile) {
  const std::string expected = results_of("cat genome.fa");
  for (const std::string make :
       {"sed '/>/!y/ACGT/acgu/; s/$/\r/' genome.fa | iconv -t UTF-16 | xz", "zstd < genome.gb",
        "bzip2 < genome.embl",
        R"(sed 's/^>/;note\n\n> /' genome.fa | head -c -1 | tr '\n' '\r')"}) {
    EXPECT_EQ(results_of(make), expected) << make;
  }
  EXPECT_EQ(results_of("samtools view -b reads.sam"), results_of("cat reads.fq"));
}

TEST_F(Input, EveryCommandRefusesBadFilesAndLeavesNothingBehind) {
  write("empty.fa", "");
  write("page.fa", "\n<!DOCTYPE html>\n");
  write("joined.fa", ">a\nACGT>b\nACGT\n");
  output_of("mkdir folder; xz < ref.fa | head -c -9 > cut.xz");
  const std::vector<std::pair<std::string, std::string>> files = {
      {"empty.fa", "the file is empty"},
      {"page.fa", "this is a web page"},
      {"joined.fa", "line 2: '>' in the middle"},
      {"cut.xz", "line 1: the xz data is cut short"},
      {"folder", "is a folder"},
      {"absent.fa", "cannot open"}};
  const std::vector<std::string> before = listing();
  for (const std::string& command : reading_commands) {
    for (const auto& [file, cause] : files) {
      expect_refusal("F=" + file + "; sapwood " + command, 1, file + ": " + cause);
    }
  }
  EXPECT_EQ(listing(), before);
  EXPECT_TRUE(read("changed.sap") == read("ref.sap"));
}

TEST_F(Input, AListNamesThousandsOfGenomes) {
  Random random(3);
  std::string list = "\xEF\xBB\xBF# strains\r\n\r\n";
  for (int i = 0; i < 2000; ++i) {
    const std::string path = "strain " + std::to_string(i) + "/contigs.fa";
    write(path, ">chr1\n" + random.letters("AC", 30) + "GGGTTTGGTGTG\n");
    list += path + "\r\n";
  }
  write("all.txt", list);
  EXPECT_EQ(
      output_of(
          "ulimit -n 64; sapwood search --list all.txt -p GGGTTTGGTGTG | sed -n '1p;$p' | cut -f1"),
      "strain 0/contigs#chr1\nstrain 1999/contigs#chr1\n");
}

TEST_F(Input, AListIsAsIfItsFilesWereNamed) {
  output_of("cp $SAMPLES/genome.gb $SAMPLES/reads.fq .; printf 'genome.gb\\nreads.fq' > two.txt");
  for (const std::string command :
       {"mems -l 8 ref.fa $F", "dump ref.fa $F", "index $F -o x.sap && sapwood extract x.sap",
        "index ref.fa -o x.sap && sapwood add x.sap $F && sapwood extract x.sap"}) {
    EXPECT_EQ(output_of("F='--list two.txt'; sapwood " + command),
              output_of("F='genome.gb reads.fq'; sapwood " + command));
  }
  EXPECT_EQ(output_of("echo ref.fa | sapwood dump --list -"), output_of("sapwood dump ref.fa"));
  expect_refusal("printf 'ref.fa\\nlost.fa' | sapwood dump --list -", 1,
                 "standard input: line 2: cannot open 'lost.fa'");
  expect_refusal("sapwood dump --list ref.fa", 1, "ref.fa: line 1: this is a sequence file");
  expect_refusal("sapwood dump --list /dev/null", 1, "the list names no file");
  expect_refusal("sapwood dump --list two.txt -o two.txt", 1, "is also an input");
  expect_refusal("sapwood dump --list two.txt >> reads.fq", 1,
                 "reads.fq: standard output is also an input");
}

TEST_F(Input, RealReadsWithDotsAreThoseWithN) {
  const std::string count = " | sapwood kmers - -k 25 --histogram";
  EXPECT_THAT(output_of(R"(sed -n 2~4p "$DATA/illumina_dots.fq" | grep '\.' | sed -n 1p)"),
              HasSubstr("."));
  EXPECT_EQ(output_of(R"(cat "$DATA/illumina_dots.fq")" + count),
            output_of(R"(sed '2~4y/./N/' "$DATA/illumina_dots.fq")" + count));
}

TEST_F(Input, RealAlignmentsGiveTheReadsOfSamtools) {
  output_of(R"(head -9000 "$DATA/ecoli_dh1.fa" > part.fa; head -40000 "$DATA/reads_1m.fa" > reads.fa
      bowtie-build -q part.fa part; bowtie -f -S -v 1 -x part reads.fa | samtools sort -o sorted.bam
      samtools view -C -T part.fa sorted.bam -o sorted.cram)");
  const std::string stored = " -o x.sap && sapwood extract x.sap";
  const std::string expected = output_of("samtools fasta sorted.bam");
  EXPECT_TRUE(output_of("sapwood index sorted.bam" + stored) == expected);
  EXPECT_TRUE(output_of("sapwood index sorted.cram" + stored) == expected);
  EXPECT_TRUE(output_of("samtools view sorted.bam | sapwood index -" + stored) == expected);
}

}  // namespace
}  // namespace sapwood::test
