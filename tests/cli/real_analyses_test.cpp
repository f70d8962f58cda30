// The analyses on real genomes, against other tools and known counts. The genomes come from
// tests/real_data.py, which tests/run.sh calls.

#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::HasSubstr;

class RealAnalyses : public ScratchTest {
 protected:
  // Expects two commands to print the same lines, in any order, and at least `least` of them.
  void expect_same_lines(const std::string& ours, const std::string& theirs, long least) const {
    const std::string expected = output_of(theirs + " | LC_ALL=C sort");
    EXPECT_GE(std::count(expected.begin(), expected.end(), '\n'), least);
    EXPECT_TRUE(output_of(ours + " | LC_ALL=C sort") == expected) << ours;
  }

  // A megabase of each chromosome of V. cholerae, named by number as Vmatch names them.
  void write_genome() const {
    output_of(R"(awk '/>/ { print ">" n++; lines = 0 } !/>/ && ++lines <= 14000' )"
              R"("$DATA/cholerae_o395.fa" > genome.fa)");
  }
};

TEST_F(RealAnalyses, KmerCountsEqualJellyfishs) {
  output_of(R"(head -4000 "$DATA/cholerae_contigs.fa" > genome.fa)");
  // An even k has palindromes, and one past 32 takes two words.
  for (const std::string k : {"10", "37"}) {
    output_of("jellyfish count -C -s 1M -m " + k + " genome.fa");
    expect_same_lines("sapwood kmers genome.fa -k " + k + " | sed 1d",
                      "jellyfish dump -c -t mer_counts.jf", 100000);
    expect_same_lines("sapwood kmers genome.fa --histogram -k " + k + " | sed 1d | tr '\t' ' '",
                      "jellyfish histo mer_counts.jf", 1);
  }
}

TEST_F(RealAnalyses, UnitigsEqualBcalms) {
  output_of(R"(head -12000 "$DATA/cholerae_contigs.fa" > genome.fa)");
  output_of("bcalm -in genome.fa -kmer-size 15 -abundance-min 1 -out peer -verbose 0");
  // A unitig may be given on either strand, and one that is a cycle from any of its k-mers.
  write("least.py", R"(import sys
for line in sys.stdin:
    forward = line.strip()
    forms = [forward, forward[::-1].translate(str.maketrans("ACGT", "TGCA"))]
    if forward[:14] == forward[-14:]:
        forms = [form[14 + i:] + form[14:14 + i] for form in forms for i in range(len(form) - 14)]
    print(len(forward), min(forms))
)");
  expect_same_lines(
      "sapwood graph genome.fa --kind debruijn -k 15 | grep ^S | cut -f3 | python3 least.py",
      "grep -v '>' peer.unitigs.fa | python3 least.py", 5000);
}

TEST_F(RealAnalyses, TheExampleFindsTheShortestUniqueStrings) {
  output_of(R"(head -3000 "$DATA/cholerae_contigs.fa" > genome.fa)");
  const std::string found = output_of("unique_substrings genome.fa | tee found | cut -f3");
  const std::size_t length = found.find('\n');
  ASSERT_NE(length, std::string::npos);
  // A palindrome's one place is an occurrence on each strand.
  const auto unique = [](std::size_t k) {
    return "sapwood kmers genome.fa --positions --max-count 1 -k " + std::to_string(k) +
           " | sed 1d > all && paste all <(cut -f1 all | rev | tr ACGT TGCA)"
           " | awk '$1 != $7 { print $3, $4 }'";
  };
  expect_same_lines("awk '{ print $1, $2 }' found", unique(length), 1);
  EXPECT_EQ(output_of(unique(length - 1)), "");
}

TEST_F(RealAnalyses, PairsEqualVmatchs) {
  write_genome();
  output_of("mkvtree -db genome.fa -dna -pl -allout");
  // Vmatch also pairs a palindrome with itself.
  expect_same_lines(
      "sapwood repeats genome.fa --kind pairs -l 24 | awk '{ print $8, $1, $2, $4, $5, $10 }'",
      R"(vmatch -d -p -l 24 genome.fa | awk '!/#/ && ($2 != $6 || $3 != $7) )"
      R"({ print $1, $2, $3, $6, $7, $4 == "D" ? "+" : "-" }')",
      5000);
}

TEST_F(RealAnalyses, SupermaximalRepeatsEqualVmatchs) {
  write_genome();
  output_of("mkvtree -db genome.fa -dna -pl -allout");
  expect_same_lines(
      "sapwood repeats genome.fa --kind supermaximal --strand forward -l 18 --format bed"
      " | awk '{ print $3 - $2, $1, $2 }'",
      "vmatch -supermax -l 18 genome.fa"
      " | awk '!/#/ { print $1, $2, $3; print $1, $6, $7 }' | sort -u",
      1000);
}

TEST_F(RealAnalyses, GenomeToolsAndBedtoolsAcceptRepeats) {
  write_genome();
  output_of(
      "sed -i 's/^>1$/>plasmid;b=c%d/' genome.fa && sapwood index --both-strands genome.fa -o "
      "x.sap");
  for (const std::string kind : {"maximal", "tandem", "pairs"}) {
    const Outcome outcome =
        shell("sapwood repeats x.sap -l 30 --format gff3 -o x.gff3 --kind " + kind +
              " && grep -c ^plasmid%3Bb%3Dc%25d x.gff3 && gt gff3validator -typecheck so x.gff3");
    EXPECT_THAT(outcome.out, HasSubstr("input is valid GFF3")) << kind;
    EXPECT_EQ(outcome.notes(), "") << kind;
  }
  // Each copy, read on its strand, spells its repeat.
  expect_same_lines(
      "sapwood repeats x.sap -l 30 --format fasta | paste - - | awk '{ print substr($1, 2), $4 }'",
      "sapwood repeats x.sap -l 30 --format bed | bedtools getfasta -fi genome.fa -bed - -s -tab "
      "-nameOnly"
      " | sed 's/(.)\\t/ /' | sort -u",
      500);
  expect_same_lines("sapwood repeats x.sap -l 30 --kind pairs -o x.bedpe && cat x.bedpe",
                    "sapwood repeats x.sap -l 30 --kind pairs | bedtools pairtobed -a stdin -b "
                    "<(sapwood mask x.sap -l 30) -type both | cut -f1-10 | sort -u",
                    500);
}

TEST_F(RealAnalyses, MaskEqualsWhatBedtoolsMakesOfTheRepeats) {
  write_genome();
  output_of(
      "sapwood index --both-strands genome.fa -o x.sap && sapwood mask x.sap --min-copies 3 -o "
      "x.bed");
  expect_same_lines(
      "cat x.bed",
      "sapwood repeats x.sap --min-copies 3 --format bed | bedtools sort | bedtools merge", 100);
  output_of(
      "bedtools maskfasta -soft -fi genome.fa -bed x.bed -fo soft.fa && "
      "sapwood mask x.sap --min-copies 3 --format fasta | cmp - soft.fa");
  output_of(
      "bedtools maskfasta -fi genome.fa -bed x.bed -fo hard.fa && "
      "sapwood mask x.sap --min-copies 3 --hard | cmp - hard.fa");
}

// Readjoiner numbers the reads that it keeps, so it is given those, under their numbers.
TEST_F(RealAnalyses, OverlapsEqualReadjoiners) {
  output_of(R"(head -200000 "$DATA/reads_1m.fa" > all.fa)");
  output_of(
      R"(sapwood overlaps all.fa -l 45 --drop-contained --format gfa | awk '$1 == "S" { print ">" n++ "\n" $3 }' > kept.fa)");
  EXPECT_THAT(
      output_of("gt readjoiner prefilter -readset all -db all.fa"),
      HasSubstr("number of reads in filtered readset = " + output_of("grep -c '>' kept.fa")));
  output_of("gt readjoiner prefilter -readset kept -db kept.fa");
  const std::string from_lesser_read =
      R"( | awk '{ if ($1 > $3) print $3, $4 == "+" ? "-" : "+", $1, $2 == "+" ? "-" : "+", $5 + 0;)"
      R"( else print $1, $2, $3, $4, $5 + 0 }')";
  const std::string ours = "sapwood overlaps kept.fa -l 45 --all --format gfa";
  const std::string links = " | grep ^L | cut -f2-" + from_lesser_read;
  const std::string theirs = "gt readjoiner overlap -q -readset kept -l 45";
  const std::string list =
      " && gt readjoiner spmtest -readset kept.0 -test showlist | awk '!/#/ && $1 != $3'" +
      from_lesser_read;
  expect_same_lines(ours + links, theirs + " -elimtrans no" + list, 100000);
  expect_same_lines(ours + " --irreducible" + links, theirs + list, 50000);
}

TEST_F(RealAnalyses, GfapyAcceptsAStringGraph) {
  output_of(R"(head -12000 "$DATA/reads_1m.fa" > reads.fa)");
  write("odd.fa", ">*a+,b\nACGT-ACGTTGCA.TTGACC\n>=\xC3\xA9\nTTGACCATG\n>none\n");
  output_of(
      "sapwood overlaps reads.fa --irreducible --format gfa -o reads.gfa && gfapy-validate "
      "reads.gfa");
  EXPECT_GT(std::stoi(output_of("grep -c ^L reads.gfa")), 100);
  output_of("sapwood overlaps odd.fa -l 6 --format gfa -o odd.gfa && gfapy-validate odd.gfa");
  EXPECT_THAT(read("odd.gfa"), HasSubstr("L\t%2Aa+%2Cb\t+\t%3D%C3%A9\t+\t6M\n"));
}

// The count is that of vmatch -l 200.
TEST_F(RealAnalyses, HumanXHasTheKnownPairs) {
  EXPECT_EQ(
      output_of(
          R"(sapwood repeats "$DATA/human_chrx.fa" --kind pairs --strand forward -l 200 | wc -l)"),
      "4953\n");
}

TEST_F(RealAnalyses, FiveStrainsHaveTheKnownMultiMums) {
  EXPECT_EQ(
      output_of(
          R"(sapwood multimums "$DATA"/saureus/*.fa | awk '$3 == "COL" { n++; sum += $2 } END { print n, sum }')"),
      "24931 2170976\n");
}

TEST_F(RealAnalyses, AMillionReadsHaveTheKnownOverlaps) {
  const std::string command = R"(sapwood overlaps "$DATA/reads_1m.fa" -l 45 )";
  const Outcome outcome = shell(command + "--drop-contained | wc -l");
  EXPECT_EQ(outcome.out, "9837457\n");
  EXPECT_THAT(outcome.err, HasSubstr("among 894,414 reads"));
  EXPECT_EQ(output_of(command + "--irreducible | wc -l"), "895048\n");
}

TEST_F(RealAnalyses, EColiHasTheKnownParseAndComesBackFromIt) {
  output_of(R"(sapwood index "$DATA/ecoli_k12.fa" -o x.sap)");
  const std::string header = "#records\tletters\tphrases\n";
  EXPECT_EQ(output_of("sapwood lz77 x.sap --summary"), header + "1\t4639675\t394899\n");
  EXPECT_EQ(output_of("sapwood lz77 x.sap --summary --style factors"),
            header + "1\t4639675\t432808\n");
  output_of(
      R"(letters() { grep -v '>' | tr -d '\n'; }; sapwood lz77 x.sap | sapwood lz77 --decode - )"
      R"(| letters | cmp - <(letters < "$DATA/ecoli_k12.fa"))");
}

}  // namespace
}  // namespace sapwood::test
