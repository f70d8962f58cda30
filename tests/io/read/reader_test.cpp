// Reading FASTA, FASTQ and lists of patterns, and the names and alphabet that they are given.

#include "read/document_names.hpp"
#include "support/reader_fixture.hpp"

namespace sapwood::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : u"\uFEFF" + std::u16string(text)) {
    bytes += {static_cast<char>(big_endian ? unit >> 8 : unit),
              static_cast<char>(big_endian ? unit : unit >> 8)};
  }
  return bytes;
}

TEST_F(Reader, ReadsFastaHoweverItWasSaved) {
  for (const std::string& bytes : {
           ">a x\nACGT\nnn\n>b\n>c\nU-\n"s,
           ">a x\r\nACGT\r\nnn\r\n>b\r\n>c\r\nU-\r\n"s,
           ">a x\rACGT\rnn\r>b\r>c\rU-"s,
           "\n \n>a x\n\nACGT \n\tnn\n\n>b\n\n>c\nU-\n\n"s,
           "\xEF\xBB\xBF>a x\nACGTnn\n\xEF\xBB\xBF>b\n>c\nU-\n"s,
           "; note\n>a x\n;another\nACGTnn\n>b\n>c\nU-\n"s,
           ">a x\n  1 ACG Tnn 6\n>b\n>c\nU -\n"s,
           utf16(u">a x\r\nACGTnn\r\n>b\r\n>c\r\nU-", false),
           utf16(u">a x\nACGTnn\n>b\n>c\nU-\n", true),
           utf16(u">a x\nACGTnn\n>b\n>c\nU-\n", true).substr(2),
           utf16(u"\r\n>a x\nACGTnn\n>b\n>c\nU-\n", false).substr(2),
           ">a x\n1\xC2\xA0"
           "ACG\xA0Tnn\n>b\n>c\nU-\n"s,
       }) {
    EXPECT_EQ(records_of(bytes), "a x=ACGTnn;b=;c=U-;") << bytes;
  }
}

TEST_F(Reader, KeepsTheTextOfHeaders) {
  EXPECT_EQ(records_of("> a\tb>c \xE9\nA\n"), " a\tb>c \xE9=A;");
  EXPECT_EQ(records_of(utf16(u">\u00E9\u20AC\U0001F9EC\nA", false)), "\u00E9\u20AC\U0001F9EC=A;");
}

TEST_F(Reader, EndsANameAtANoBreakSpace) {
  write("in.fa", ">chr1\u00A0pasted\nAC\n");
  EXPECT_EQ(load({"in.fa"}).name(RecordNumber(0)), "chr1");
}

TEST_F(Reader, NamesAPastedSequenceAfterItsFile) {
  EXPECT_EQ(records_of("ACGT\nAC\n"), "in=ACGTAC;");
}

TEST_F(Reader, ReadsFastq) {
  EXPECT_EQ(records_of("@a x\nACGT\n+\n@III\n; note\n@b\n\n+\n\n@c\nAC\nG.\n+c\n+I\n@>\n"),
            "a x=ACGT;b=;c=ACG.;");
}

TEST_F(Reader, ReadsRecordsThatSpanManyReadsAndBatches) {
  const std::string letters = Random(11).letters("ACGTNacgt", 2500000);
  std::string wrapped;
  for (std::size_t at = 0; at < letters.size(); at += 61)
    wrapped += letters.substr(at, 61) + "\r\n";
  EXPECT_TRUE(records_of(">a\n" + letters + "\n>b\r\n" + wrapped) ==
              "a=" + letters + ";b=" + letters + ';');
  EXPECT_TRUE(patterns_of(">b\r\n" + wrapped + ">c\nA") == "b=" + letters + ";c=A;");
  // Lines of three bytes put a CRLF across some boundary between reads.
  EXPECT_THAT(complaint_about(">a\r\n" + repeated("A\r\n", 600000) + "?"),
              StartsWith("in.fa: line 200002: "));
}

TEST_F(Reader, NamesFileLineAndCauseOfMalformedInput) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "the file is empty"},
      {"\n\n", "the file is empty"},
      {">a\nAC\nGT>b\nAC\n", "line 3: '>' in the middle of a line"},
      {">a\nAC\nA7C\n", "line 3: '7' cannot be part of a sequence"},
      {">a\nAC\n\0\0\0\n"s, "line 3: byte 0x00"},
      {">a\nAC\n" + std::string(400000, '\0'), "line 3: a zero byte"},
      {">a\nAC\n>b\0\0\0"s, "line 3: byte 0x00"},
      {"@a\nAC\n+\nII\n@b\nAC\n", "line 6: the file is cut short"},
      {"@a\nAC\n+\nII\n@b", "line 5: the file is cut short"},
      {"@a\nACGT\n+\nII", "line 4: the file is cut short: its last read has 4 letters but 2"},
      {"@a\nAC\n+\nIII\n", "line 4: the read that ends here has 2 letters but 3 qualities"},
      {"@a\nACG\n+\nII\n@b\nA\n+\nI\n", "line 5: the read before this line has 3 letters but 2"},
      {"@a\nACGT\n+\nII\n@b\nA\n+\nI\n", "line 6: expected '@'"},
      {"@a\nAC\n@b\nAC\n+\nII\n", "line 3: a new FASTQ record starts"},
      {utf16(u">a\nAC", false) + "A", "line 2: the UTF-16 text is cut short"},
      {"<!DOCTYPE html>\n", "this is a web page"},
      {"{\\rtf1 >a", "this is an RTF document"},
      {"\xEF\xBB\xBF\r\n  <html>\n", "this is a web page"},
      {"404 Not Found\n", "this is a web server's error message"},
      {">P1;CCHU\ncytochrome c\nMGDVEK*\n", "this is PIR format"},
      {"in.fa\nother.fa\n", "line 1: this is a list of files"},
      {">r\n40 40 30\n", "its records hold no letters"},
      {"a\t4\t*\t0\t0\t*\t*\t0\t0\tAC\tII\tRG:Z:xb\t4\t*\t0\t0\t*\t*\t0\t0\tAC\tII\n",
       "line 1: a field after the qualities is no tag"},
      {"##gff-version 3\n", "this is a GFF annotation"},
      {"a.fa" + std::string(253, '\0') + "ustar  \0"s, "this is a tar archive"},
      {"\x7F\x45LF\x02\x01\n", "line 1: byte 0x7F"},
      {"@a\nAC\n+\nII\n\0\0\0"s, "line 5: byte 0x00"},
      {"@a\nAC\n+\nII@b\nAC\n+\nII\n", "line 4: the read that ends here has 2 letters but 4"},
  };
  for (const auto& [bytes, words] : cases)
    EXPECT_THAT(complaint_about(bytes), StartsWith("in.fa: " + words));
  EXPECT_EQ(error_of([] { load({"absent.fa"}); }),
            "absent.fa: cannot open: No such file or directory");
  EXPECT_THAT(error_of([] { load({"."}); }), StartsWith(".: is a folder"));
}

TEST_F(Reader, TakesAHeaderUpToItsLimit) {
  const std::string header(std::size_t{64} << 20, 'h');
  EXPECT_EQ(records_of('>' + header + "\nAC").size(), header.size() + 4);
  EXPECT_THAT(complaint_about(">h" + header + "\nAC"),
              StartsWith("in.fa: line 1: the header is over the limit of 64 MiB"));
}

TEST_F(Reader, DecidesTheAlphabetByAllFilesAndRefusesAMix) {
  write("peptide.fa", ">a\nGATTACA\n");
  write("protein.fa", ">b\nMKLVPEQ\n");
  write("dna.fa", ">c\n" + repeated("N", 1500000) + '\n' + repeated("ACGT", 20000));
  EXPECT_EQ(load({"peptide.fa", "protein.fa"}).alphabet(), Alphabet::protein);
  EXPECT_EQ(load({"peptide.fa", "dna.fa"}).alphabet(), Alphabet::dna);
  EXPECT_THAT(error_of([] {
                load({"protein.fa", "dna.fa"});
              }),
              StartsWith("protein.fa: the letters look like protein"));
}

TEST_F(Reader, ReadsPatternsFromFastaFastqAndLists) {
  EXPECT_EQ(patterns_of(">p\nAC\nGT\n>p\nA\n"), "p=ACGT;p=A;");
  EXPECT_EQ(patterns_of("@p\nAC\n+\nII\n"), "p=AC;");
  EXPECT_EQ(patterns_of("# primers\nACGT\r\n\r\n ggn \r\n"), "ACGT=ACGT;ggn=ggn;");
  EXPECT_EQ(patterns_of("to be, \n or not\n", Alphabet::text), "to be, =to be, ; or not= or not;");
  EXPECT_EQ(patterns_of("<b>\n", Alphabet::text), "<b>=<b>;");
  EXPECT_THAT(error_of([] { patterns_of("ACGT\nprimer ACGT\n"); }),
              StartsWith("in.txt: line 2: a list has one pattern per line"));
  EXPECT_THAT(error_of([] { patterns_of("MKLVPEQ\n"); }), HasSubstr("look like protein"));
}

TEST(DocumentNames, KeepOnlyWhatTellsFilesApart) {
  const auto names = [](const std::vector<std::string>& paths) {
    return io::document_names(paths);
  };
  EXPECT_THAT(names({"x/a.fa.gz", "b.v2.FASTQ", "c.bin", "-"}),
              ElementsAre("a", "b.v2", "c.bin", "stdin"));
  EXPECT_THAT(names({"/p/x/contigs.fa", "/p/y/contigs.fa", "/q/y/contigs.fa.gz"}),
              ElementsAre("x/contigs", "p/y/contigs", "q/y/contigs"));
  EXPECT_THAT(names({"a.gbff.xz", "b.bam", "c.embl.zst"}), ElementsAre("a", "b", "c"));
  EXPECT_THAT(names({"a.fa", "a.fq"}), ElementsAre("a.fa", "a.fq"));
  EXPECT_THAT(names({"a.fa", "./a.fa", "a_2.fa"}), ElementsAre("a", "a_3", "a_2"));
}

}  // namespace
}  // namespace sapwood::test
