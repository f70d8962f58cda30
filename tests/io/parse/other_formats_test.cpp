// Reading GFF3, GFA, 2bit and tables of patterns, and naming the formats that cannot be read.

#include <regex>

#include "support/reader_fixture.hpp"

namespace sapwood::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

class OtherFormats : public Reader {};

TEST_F(OtherFormats, Gff3GivesItsFastaSection) {
  const std::string gff = sample("genome.gff");
  const std::string expected = records_of(sample("genome.fa"));
  EXPECT_EQ(records_of(gff), expected);
  EXPECT_EQ(records_of(gff + gff), expected + expected);
  EXPECT_EQ(records_of(gff.substr(gff.find("X00001.2\t"))), expected);
  EXPECT_THAT(complaint_about("##gff-version 3\n##FASTA\nACGT\n>b\nAC\n"),
              HasSubstr("line 3: the ##FASTA section"));
  EXPECT_THAT(complaint_about(gff.substr(0, gff.find("##FASTA"))),
              AllOf(StartsWith("in.fa: "), HasSubstr("without a ##FASTA section")));
}

TEST_F(OtherFormats, GfaGivesItsSegments) {
  EXPECT_EQ(records_of(sample("genome.gfa")),
            std::regex_replace(records_of(sample("genome.fa")), std::regex(" [^=]*"), ""));
  EXPECT_EQ(records_of("L\t1\t+\t2\t-\t0M\nS\t1\tACGT\nS\t2\tGGa\tdp:f:1.5\n"), "1=ACGT;2=GGa;");
  EXPECT_THAT(warnings_about("S\t1\tACGT\nS\t2\t*\tLN:i:9\n"), HasSubstr("left out 1 segment"));
  EXPECT_THAT(complaint_about("H\tVN:Z:1.0\nS\t2\t*\n"), HasSubstr("without sequences"));
  EXPECT_THAT(complaint_about("H\tVN:Z:2.0\nS\t1\t4\tACGT\n"), HasSubstr("GFA 2"));
  EXPECT_THAT(complaint_about("S\t1\tACGT\nS\t2\n"), HasSubstr("line 2: the segment lacks"));
}

// UCSC's 2bit of records that are named r0, r1 and so on.
std::string as_two_bit(const std::vector<std::string>& records, bool big_endian, int version) {
  const auto number = [&](std::size_t value, std::size_t size = 4) {
    std::string bytes;
    for (std::size_t i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i));
    return big_endian ? std::string(bytes.rbegin(), bytes.rend()) : bytes;
  };
  const auto blocks = [&](const std::string& letters, const char* members) {
    std::string starts;
    std::string sizes;
    for (auto at = letters.find_first_of(members); at != std::string::npos;) {
      const std::size_t end = std::min(letters.find_first_not_of(members, at), letters.size());
      starts += number(at);
      sizes += number(end - at);
      at = letters.find_first_of(members, end);
    }
    return number(starts.size() / 4) + starts + sizes;
  };
  const std::size_t offset_size = version == 0 ? 4 : 8;
  std::string head = number(0x1A412743) + number(version) + number(records.size()) + number(0);
  std::string body;
  for (std::size_t i = 0; i < records.size(); ++i) {
    const std::string& letters = records[i];
    head += "\2r" + std::to_string(i) +
            number(16 + records.size() * (3 + offset_size) + body.size(), offset_size);
    body += number(letters.size()) + blocks(letters, "Nn") + blocks(letters, "acgtn") + number(0);
    for (std::size_t at = 0; at < letters.size(); ++at) {
      if (at % 4 == 0) body += '\0';
      const std::size_t code = std::string_view("TCAGN").find(to_upper(letters[at])) % 4;
      body.back() = static_cast<char>(body.back() | code << (6 - at % 4 * 2));
    }
  }
  return head + body;
}

TEST_F(OtherFormats, TwoBitKeepsCaseAndUnknownBases) {
  EXPECT_EQ(records_of(sample("masked.2bit")), "one=ACGTnnNNacgtTTGACCA;two=GATTACA;");
  Random random(3);
  for (int turn = 0; turn < 8; ++turn) {
    std::vector<std::string> records(random.between(1, 5), "ACGT");
    std::string expected;
    for (std::size_t i = 0; i < records.size(); ++i) {
      for (std::size_t runs = random.below(9); runs > 0; --runs) {
        records[i] += random.letters(random.pick({"ACGT", "acgt", "N", "n"}),
                                     random.below(random.pick({5, 300'000})));
      }
      expected += 'r' + std::to_string(i) + '=' + records[i] + ';';
    }
    EXPECT_TRUE(records_of(as_two_bit(records, turn % 2 == 0, turn / 4)) == expected) << turn;
  }
}

TEST_F(OtherFormats, TwoBitThatIsCutOrJoinedIsRefused) {
  const std::string whole = sample("masked.2bit");
  for (std::size_t size = 4; size < whole.size(); ++size) {
    EXPECT_THAT(complaint_about(whole.substr(0, size)), HasSubstr("cut short")) << size;
  }
  EXPECT_THAT(complaint_about(whole + whole), HasSubstr("cannot be joined"));
}

TEST_F(OtherFormats, FastaMayHaveCommentsTitlesAndNamelessHeaders) {
  EXPECT_EQ(records_of("# made today\n>a\nAC\n#more\nGT\n"), "a=ACGT;");
  EXPECT_EQ(records_of(">\nACGT\n>b\nTT\n> \nGG\n"), "in=ACGT;b=TT;in_2=GG;");
  EXPECT_THAT(warnings_about(">\nACGT\n"), HasSubstr("line 1: the header has no name"));
  for (const std::string title : {"My sequences", "Contigs", "Run 7, plate 2\nby the lab"}) {
    EXPECT_EQ(records_of(title + "\n>a\nACGT\n"), "a=ACGT;");
    EXPECT_THAT(warnings_about(title + "\n>a\nACGT\n"), HasSubstr("is taken for a title"));
  }
  EXPECT_EQ(records_of("ACGTTGCA\n>a\nACGT\n"), "in=ACGTTGCA;a=ACGT;");
}

TEST_F(OtherFormats, FastqWarnsOfAnotherNameOnItsThirdLine) {
  EXPECT_EQ(warnings_about("@a one\nAC\n+a\nII\n@b\nAC\n+\nII\n"), "");
  EXPECT_THAT(warnings_about("@a\nAC\n+a\nII\n@b\nAC\n+c\nII\n"),
              HasSubstr("in.fa: line 7: the '+' line of the read 'b' names 'c'"));
}

TEST_F(OtherFormats, DnaAmongProteinIsNoticedAndTheReverse) {
  Random random(4);
  const auto dna = [&](std::size_t size) {
    return ">gene\n" + random.letters("ACGT", size) + '\n';
  };
  const auto protein = [&](std::size_t size) {
    return ">enzyme\n" + random.letters("ACDEFGHIKLMNPQRSTVWY", size) + '\n';
  };
  EXPECT_THAT(warnings_about(dna(90'000) + protein(200)), HasSubstr("'enzyme' looks like protein"));
  EXPECT_THAT(warnings_about(protein(9000) + dna(300)), HasSubstr("'gene' looks like DNA"));
  EXPECT_EQ(warnings_about(dna(900) + ">primer\nGTGYCAGCMGCCGCGGTAA\n"), "");
  EXPECT_EQ(warnings_about(protein(900) + ">peptide\nGATTACA\n"), "");
}

TEST_F(OtherFormats, ZeroPaddingEndsCompressedData) {
  const std::string expected = records_of(sample("genome.fa"));
  for (const std::string packer : {"gzip", "bgzip", "bzip2", "xz", "zstd"}) {
    const std::string packed = output_of(packer + " -c < $SAMPLES/genome.fa");
    for (const std::size_t zeros : {4, 512, 200'000}) {
      EXPECT_EQ(records_of(packed + std::string(zeros, '\0')), expected) << packer << zeros;
    }
    EXPECT_THAT(complaint_about(packed + std::string(512, '\0') + "more"), HasSubstr("corrupt"));
  }
}

TEST_F(OtherFormats, ThoseWithoutSequencesAreNamed) {
  for (const auto& [bytes, name] : std::vector<std::pair<std::string, std::string>>{
           {"chr1\t10\t20\tgene\n", "BED"},
           {"q\t90\t0\t90\t+\tt\t200\t5\t95\t90\t90\t60\n", "PAF"},
           {"q\tt\t99.5\t200\t1\t0\t1\t200\t5\t204\t1e-90\t350\n", "BLAST"},
           {"chr1\t10\t20\t7\t0\t+\t10\t20\t0\t1\t10,\t0,\n", "BED"},
           {"chr1\t1000\t6\t60\t61\n", ".fai"},
           {"#CHROM\tPOS\tID\n", "VCF"},
           {"((a:0.1,b:0.2):0.3,c:0.1);\n", "Newick"},
           {" 2 8\nalpha     ACGTACGT\nbeta      ACGTACGA\n", "PHYLIP"},
           {"#FormatVersion Mauve1\n> 1:1-4 + a\nACGT\n=\n", "XMFA"},
           {"HEADER    HYDROLASE      01-JAN-00   1ABC\n", "PDB"},
           {"> q\n       1        5       20\n", "MUMmer"},
           {std::string("ABIF\0\1", 6), "ABI"}}) {
    EXPECT_THAT(complaint_about(bytes), AllOf(StartsWith("in.fa: "), HasSubstr(name),
                                              testing::Not(HasSubstr("--alphabet"))));
  }
}

class PatternTables : public Reader {};

TEST_F(PatternTables, AreReadAsSpreadsheetsSaveThem) {
  for (const std::string above : {"", "name|sequence\n", "Primers of May\n\nID|Primer\n",
                                  "Order 7|\n|\n\"Name\"|\"Sequence 5'-3'\"\n", "#name|seq\n"}) {
    for (const std::string rows :
         {"a1|GATTACAGATTACA\nBamHI|GGATCC\n", "\"a1\"|\"GATTACAGATTACA\"\r\n\"BamHI\"|\"GGATCC\"",
          "a1| 5'-GAT TAC AGA TTA CA-3'|60.1\n||\nBamHI|GGATCC|20\n"}) {
      for (const char delimiter : {'\t', ',', ';'}) {
        std::string table = above + rows;
        std::ranges::replace(table, '|', delimiter);
        EXPECT_EQ(patterns_of(table), "a1=GATTACAGATTACA;BamHI=GGATCC;") << table;
      }
    }
  }
  EXPECT_EQ(patterns_of(sample("primers.csv")), "fwd, long=GTACGTTTGACC;rev=AATCTGGGTAAA;");
}

TEST_F(PatternTables, MayHaveTheirColumnsInAnyOrder) {
  EXPECT_EQ(patterns_of("GATTACA\tone\nGGATCC\ttwo\n"), "one=GATTACA;two=GGATCC;");
  EXPECT_EQ(patterns_of("sequence,Tm\nGATTACA,18.5\n"), "GATTACA=GATTACA;");
  EXPECT_EQ(patterns_of("Well,Name,Sequence\nA1,one,GATTACA\n"), "one=GATTACA;");
  EXPECT_EQ(patterns_of("gene,Fwd,Rev\nrecA,GATTACAGATTACA,TTGACCATTGACCA\n"),
            "recA_Fwd=GATTACAGATTACA;recA_Rev=TTGACCATTGACCA;");
  EXPECT_EQ(patterns_of("name,peptide\nflag tag,DYKDDDDK\n", Alphabet::protein),
            "flag tag=DYKDDDDK;");
}

TEST_F(PatternTables, LoseNoRowInSilence) {
  write("genome.fa", sample("genome.fa"));
  write("typo.csv", "a,GATTACAGATTACA\nb,GATTACA?GATTACA\n");
  expect_refusal("sapwood search genome.fa -q typo.csv", 1, "typo.csv: line 2: column 2");
  write("blank.csv", "a,GATTACAGATTACA\nb,\n");
  EXPECT_THAT(shell("sapwood search genome.fa -q blank.csv").notes(),
              HasSubstr("blank.csv: line 2: this row has no sequence"));
  write("header.csv", "name,sequence,Tm\n");
  expect_refusal("sapwood search genome.fa -q header.csv", 1, "header.csv: ");
  expect_refusal("sapwood dump blank.csv", 1, "this is a table");
}

}  // namespace
}  // namespace sapwood::test
