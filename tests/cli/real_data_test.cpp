// Matches and searches on real genomes, against MUMmer and Bowtie. The genomes come from
// tests/real_data.py, which tests/run.sh calls.

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

// Each line, with the heading that it stands under, in sorted order.
std::vector<std::string> as_set(const std::string& mummer_output) {
  std::istringstream lines(mummer_output);
  std::vector<std::string> matches;
  std::string heading;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('>')) heading = line;
    matches.push_back(heading + line);
  }
  std::sort(matches.begin(), matches.end());
  return matches;
}

class RealData : public ScratchTest {
 protected:
  // The reference has two chromosomes, and the query is a draft of many contigs.
  void expect_same_as_mummer(const std::string& ours, const std::string& theirs) const {
    const std::string files = R"( "$DATA/cholerae_o395.fa" "$DATA/cholerae_contigs.fa")";
    const auto expected = as_set(output_of("mummer -b -c -F -n -l 20 " + theirs + files));
    const auto found = as_set(output_of("sapwood " + ours + " --format mummer" + files));
    const auto is_reverse_match = [](const std::string& line) {
      return line.find("Reverse  ") != std::string::npos;
    };
    EXPECT_GT(std::count_if(expected.begin(), expected.end(), is_reverse_match), 1000);
    EXPECT_EQ(found.size(), expected.size());
    EXPECT_TRUE(found == expected);
  }
};

TEST_F(RealData, MumsEqualMummers) { expect_same_as_mummer("mums", "-mum"); }

TEST_F(RealData, ReferenceUniqueMatchesEqualMummers) {
  expect_same_as_mummer("mums --unique reference", "-mumreference");
}

TEST_F(RealData, MemsEqualMummers) { expect_same_as_mummer("mems", "-maxmatch"); }

// The count is MUMmer 3.23's.
TEST_F(RealData, TwoEColiStrainsHaveTheKnownMums) {
  EXPECT_EQ(output_of(R"(sapwood mums "$DATA/ecoli_k12.fa" "$DATA/ecoli_dh1.fa" | wc -l)"),
            "1391\n");
}

// The counts are those of bowtie -v 0 -a and -v 2 -a.
TEST_F(RealData, AMillionReadsHaveTheKnownHits) {
  output_of(R"(sapwood index "$DATA/ecoli_dh1.fa" -o x.sap)");
  EXPECT_EQ(output_of(R"(sapwood search x.sap -q "$DATA/reads_1m.fa" | wc -l)"), "1080771\n");
  EXPECT_EQ(output_of(R"(sapwood search x.sap -q "$DATA/reads_1m.fa" --mismatches 2 | wc -l)"),
            "1102442\n");
}

TEST_F(RealData, SearchFindsWhatBowtieFinds) {
  output_of(R"(head -3000 "$DATA/cholerae_contigs.fa" > ref.fa && bowtie-build -q ref.fa ref)");
  output_of(
      R"(awk '!/>/ && length >= 11 { print ">p" NR "\n" substr($0, 1, 11) }' ref.fa > reads.fa)");
  const std::string expected = output_of(
      R"(bowtie -f -v 0 -a -x ref reads.fa | awk -F'\t' '{ print $3, $4, $1, $2 }' | sort)");
  EXPECT_GT(std::count(expected.begin(), expected.end(), '-'), 100);
  EXPECT_TRUE(
      output_of(R"(sapwood search ref.fa -q reads.fa | awk '{ print $1, $2, $4, $6 }' | sort)") ==
      expected);
}

// Guides of 20 bases take seeds with errors, and reads of 50 exact ones.
TEST_F(RealData, MismatchesAreBowtiesAndSamtoolsAcceptsThem) {
  output_of(R"(head -9000 "$DATA/cholerae_o395.fa" > ref.fa && bowtie-build -q ref.fa ref)");
  output_of(R"(awk '!/>/ && length >= 50 && NR % 16 == 0 { print ">p" NR "\n" )"
            R"(substr($0, 1, NR % 32 ? 20 : 50) }' "$DATA/cholerae_contigs.fa" > reads.fa)");
  const std::string fields = R"( | awk '{ print $1, int($2 / 16) % 2, $3, $4, $10, $NF }' | sort)";
  for (const std::string most : {"1", "3"}) {
    output_of("sapwood search ref.fa -q reads.fa --format bam -o ours.bam --mismatches " + most);
    output_of("bowtie -f -a -S -x ref reads.fa -v " + most + " > theirs.sam");
    const std::string tags = " --keep-tag MD ";
    const std::string expected = output_of("samtools view -F4" + tags + "theirs.sam" + fields);
    EXPECT_GT(std::count(expected.begin(), expected.end(), '\n'), 400);
    EXPECT_TRUE(output_of("samtools view -F4" + tags + "ours.bam" + fields) == expected);
  }
  // calmd complains of each NM or MD that it would have written otherwise.
  const Outcome checked = shell(
      "samtools sort ours.bam -o sorted.bam && samtools index sorted.bam && "
      "samtools calmd sorted.bam ref.fa > /dev/null");
  EXPECT_EQ(checked.status, 0);
  EXPECT_EQ(checked.err, "");
}

TEST_F(RealData, AnIndexIsSmallSoundAndGivesTheGenomeBack) {
  output_of(R"(sapwood index "$DATA/ecoli_k12.fa" -o x.sap && sapwood check x.sap)");
  output_of(R"(sapwood extract x.sap | cmp - <(grep . "$DATA/ecoli_k12.fa"))");
  EXPECT_LE(std::filesystem::file_size("x.sap"), 8 * 4639675);
}

}  // namespace
}  // namespace sapwood::test
