// Results never replace an input or an index, and replace sequences only with --force.

#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class Overwriting : public ScratchTest {
 protected:
  Overwriting() {
    Random random(2);
    const std::string unit = random.letters("ACGT", 60);
    const std::string core = random.letters("ACGT", 300) + unit + "T" + unit + unit;
    write("a.fa", ">a\n" + core + random.letters("ACGT", 50) + '\n');
    write("b.fa", ">b\n" + random.letters("ACGT", 50) + core + '\n');
    write("reads.fa", ">r1\n" + core.substr(0, 90) + "\n>r2\n" + core.substr(40, 90) + '\n');
    output_of("sapwood index a.fa -o a.sap; sapwood lz77 a.fa -o parse.tsv");
  }

  // Each with every format that it has.
  static inline const std::vector<std::string> other_results = {
      "multimums a.fa b.fa",
      "multimums a.fa b.fa --format gff3",
      "mums a.fa b.fa",
      "mums a.fa b.fa --format mummer",
      "mems a.fa b.fa",
      "matchstats a.fa b.fa",
      "doccount a.fa b.fa",
      "repeats a.fa",
      "repeats a.fa --format bed",
      "repeats a.fa --kind pairs",
      "repeats a.fa --kind tandem",
      "repeats a.fa --shard 1/2",
      "mask a.fa",
      "overlaps reads.fa",
      "lz77 a.fa",
      "lz77 a.fa --summary",
      "search a.fa -q reads.fa",
      "search a.fa -p ACGTACGTACGT -p GAT",
      "search a.fa -p ACGTACGTACGT --count",
      "kmers a.fa -k 21",
      "kmers a.fa -k 21 --histogram",
      "graph reads.fa --kind tree",
      "dump a.fa",
      "info a.sap"};
  static inline const std::vector<std::string> results_with_sequences = {
      "search a.fa -q reads.fa --format sam", "search a.fa -q reads.fa --format bam",
      "overlaps reads.fa --format gfa", "graph a.fa --kind debruijn -k 21"};
  static inline const std::vector<std::string> fasta_results = {
      "mask a.fa --format fasta", "repeats a.fa --format fasta", "extract a.sap",
      "lz77 --decode parse.tsv"};
};

TEST_F(Overwriting, AForgottenNameCostsNoGenome) {
  const std::string genome = read("a.fa");
  expect_refusal("sapwood multimums -o *.fa", 1, "a.fa: holds sequences");
  EXPECT_EQ(read("a.fa"), genome);
  output_of("sapwood multimums --force -o *.fa");
  EXPECT_THAT(read("a.fa"), StartsWith("#"));
}

TEST_F(Overwriting, EveryInputFormatIsSpared) {
  for (const std::string make : {"cat genome.fa",
                                 "cat reads.fq",
                                 "cat genome.gb",
                                 "cat genome.embl",
                                 "cat genome.gff",
                                 "cat genome.gfa",
                                 "cat masked.2bit",
                                 "cat primers.csv",
                                 "cat reads.sam",
                                 "samtools view -b reads.sam",
                                 "samtools view -O cram,no_ref reads.sam",
                                 "gzip < genome.fa",
                                 "xz < reads.fq",
                                 "bzip2 < genome.gb",
                                 "zstd < genome.gff",
                                 "iconv -t UTF-16 genome.fa",
                                 "sed 1d genome.fa",
                                 "echo My genome; cat genome.fa",
                                 "cat genome.fa; echo '%!'",
                                 "gzip < genome.fa | head -c 50"}) {
    const std::string bytes = output_of("cd $SAMPLES; " + make);
    write("kept", bytes);
    expect_refusal("sapwood mums a.fa b.fa -o kept", 1, "give --force");
    EXPECT_EQ(read("kept"), bytes) << make;
  }
}

TEST_F(Overwriting, EveryCommandSparesAGenome) {
  output_of(
      "cp b.fa kept.svg; sapwood mums a.fa b.fa --shard 1/1 -o shard; mkdir report;"
      "ln -s ../kept.svg report/variants.vcf");
  std::vector<std::string> lines = {"mums a.fa b.fa --plot kept.svg", "compare a.fa b.fa -o report",
                                    "merge shard -o kept.svg"};
  for (const auto* commands : {&other_results, &results_with_sequences}) {
    for (const std::string& command : *commands) lines.push_back(command + " -o kept.svg");
  }
  for (const std::string& line : lines) {
    expect_refusal("sapwood " + line, 1, "holds sequences");
    EXPECT_EQ(read("kept.svg"), read("b.fa")) << line;
    output_of("sapwood " + line + " --force");
    EXPECT_NE(read("kept.svg"), read("b.fa")) << line;
    write("kept.svg", read("b.fa"));
  }
}

TEST_F(Overwriting, EveryCommandRunsTwice) {
  for (const auto* commands : {&other_results, &results_with_sequences, &fasta_results}) {
    for (const std::string& command : *commands) {
      const std::string run = "sapwood " + command + " -o out";
      output_of("rm -f out; " + run + " && " + run);
    }
  }
  for (const std::string command :
       {"repeats a.fa --format fasta", "overlaps reads.fa --format gfa",
        "search a.fa -q reads.fa --format sam", "search a.fa -q reads.fa --format bam"}) {
    // Nor does --force make the shards of a job differ.
    output_of("set -e; rm -f out; sapwood " + command + " --shard 1/2 -o s1; sapwood " + command +
              " --shard 2/2 --force -o s2; sapwood merge s1 s2 -o out; sapwood merge s1 s2 -o out");
  }
  output_of("for run in 1 2; do sapwood compare a.fa b.fa -o report || exit; done");
}

TEST_F(Overwriting, ARecordsNameDoesNotMakeResultsLookLikeSequences) {
  for (const std::string name : {"S", "@x", ">x"}) {
    output_of("sed '1s/a/" + name + "/' a.fa | cat - b.fa > odd.fa");
    for (const std::string command : {"mask", "mems a.fa", "matchstats a.fa"}) {
      const std::string run = "sapwood " + command + " odd.fa -o out";
      output_of("rm -f out; " + run + " && " + run);
    }
  }
  write("out", ">chr1\t100\t104\nACGT\n");
  expect_refusal("sapwood mask a.fa -o out", 1, "holds sequences");
}

TEST_F(Overwriting, ForceSparesInputsAndIndexes) {
  expect_refusal("sapwood mums a.fa b.fa -o b.fa --force", 1, "is also an input");
  expect_refusal("sapwood mums a.fa b.fa -o a.sap --force", 1, "is an index");
}

TEST_F(Overwriting, ADanglingLinkIsFollowed) {
  output_of(
      "mkdir store links; for name in paf sap report; do ln -s ../store/$name links; done;"
      "ln -s loop loop");
  output_of(
      "sapwood mums a.fa b.fa -o links/paf && sapwood index a.fa -o links/sap &&"
      "sapwood compare a.fa b.fa -o links/report");
  EXPECT_EQ(output_of("find links -type l | wc -l"), "3\n");
  EXPECT_EQ(read("store/paf"), output_of("sapwood mums a.fa b.fa"));
  EXPECT_EQ(read("store/sap"), read("a.sap"));
  EXPECT_THAT(read("store/report/variants.vcf"), HasSubstr("#CHROM"));
  expect_refusal("sapwood mums a.fa b.fa -o loop", 1, "loop: ");
}

}  // namespace
}  // namespace sapwood::test
