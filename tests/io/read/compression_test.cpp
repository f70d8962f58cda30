// Each kind of compression: whole, joined, cut short and corrupt.

#include "support/reader_fixture.hpp"

namespace sapwood::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

class Packed : public Reader, public testing::WithParamInterface<const char*> {
 protected:
  std::string packed(const std::string& bytes) const {
    write("plain", bytes);
    return output_of(std::string(GetParam()) + " -c < plain");
  }
};

TEST_P(Packed, IsReadWhateverItsNameAlsoAsJoinedStreams) {
  const std::string fasta = many_records(9000);
  const std::string expected = records_of(fasta);
  EXPECT_TRUE(records_of(packed(fasta)) == expected);
  EXPECT_TRUE(records_of(packed(fasta.substr(0, 999)) + packed("") + packed(fasta.substr(999))) ==
              expected);
  for (const char* name : {"genome.gb", "reads.sam", "reads.fq"}) {
    EXPECT_EQ(records_of(packed(sample(name))), records_of(sample(name))) << name;
  }
}

TEST_P(Packed, IsReadWhenItFillsItsBuffersExactly) {
  for (const std::size_t size : {0xFF00, 2 * 0xFF00, 1 << 17}) {
    const std::string letters(size - 3, 'A');
    EXPECT_TRUE(records_of(packed(">a\n" + letters)) == "a=" + letters + ';') << size;
  }
}

TEST_P(Packed, IsRefusedIfCutAnywhereOrCorrupt) {
  constexpr std::size_t longest_signature = 5;
  for (const int records : {2, 3000}) {
    const std::string whole = packed(many_records(records));
    for (std::size_t lost = 1; lost + longest_signature <= whole.size();
         lost += lost < 200 ? 1 : 4999) {
      ASSERT_THAT(complaint_about(whole.substr(0, whole.size() - lost)),
                  AllOf(StartsWith("in.fa: line "), HasSubstr("cut short")))
          << "without its last " << lost;
    }
    std::string corrupt = whole;
    corrupt[corrupt.size() / 2] ^= 4;
    EXPECT_THAT(complaint_about(corrupt), StartsWith("in.fa: line "));
    EXPECT_THAT(complaint_about(whole + "junk after its end"), HasSubstr("corrupt"));
  }
}

TEST_P(Packed, IsRefusedIfASecondStreamIsCut) {
  const std::string whole = packed(many_records(2));
  for (std::size_t kept = 1; kept < whole.size(); ++kept) {
    ASSERT_THAT(complaint_about(whole + whole.substr(0, kept)), HasSubstr("cut short")) << kept;
  }
}

TEST_P(Packed, IsRefusedIfEmptyOrPackedTwice) {
  EXPECT_THAT(complaint_about(packed("")), StartsWith("in.fa: the file is empty"));
  EXPECT_THAT(complaint_about(packed(packed(">a\nAC\n"))), HasSubstr("compressed twice"));
}

INSTANTIATE_TEST_SUITE_P(Each, Packed, testing::Values("gzip", "bgzip", "xz", "bzip2", "zstd"));

TEST_F(Reader, UnpacksWhatOtherSettingsAndToolsWrite) {
  const std::string expected = records_of(many_records(3000));
  for (const std::string packing :
       {"head -99 in.fa | bgzip; tail -n +100 in.fa | gzip",
        "head -99 in.fa | gzip; tail -n +100 in.fa | bgzip", "xz -9 -T2 --block-size=50000 < in.fa",
        "cat in.fa | zstd --long=28", "pzstd -qc in.fa", "bzip2 -1 < in.fa"}) {
    write("packed", output_of(packing));
    EXPECT_TRUE(spelled(load({"packed"})) == expected) << packing;
  }
}

}  // namespace
}  // namespace sapwood::test
