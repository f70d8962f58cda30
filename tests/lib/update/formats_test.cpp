// Indexes that were written in each format version still open, answer and can be changed.
//
// tests/formats has a folder for each format version, with indexes that were written in it. They
// are never written again.
//
//   plain.sap         sapwood index first.fa second.fa
//   tiny_forward.sap  first.fa on tiny pages; then second.fa added, 'gone' removed, and adapted
//   tiny_both.sap     the same, on both strands and with positions of 5 bytes
//   tiny_protein.sap  proteins.fa on tiny pages

#include "sapwood/store/header.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

class KeptIndexes : public ScratchTest, public testing::WithParamInterface<std::uint64_t> {
 protected:
  KeptIndexes() {
    output_of("cp '" SAPWOOD_KEPT_INDEXES "'/v" + std::to_string(GetParam()) + "/* .");
    output_of("mkdir kept && sed '/^>gone/,+1d' first.fa > kept/first.fa");
  }

  void expect_answers(const std::string& index, const std::string& files) const {
    SCOPED_TRACE(index);
    output_of("sapwood check " + index);
    EXPECT_EQ(output_of("sapwood extract " + index),
              output_of("sapwood index " + files + " -o new.sap && sapwood extract new.sap"));
    const auto answers_of = [&](const std::string& source) {
      return output_of(
          "for command in dump 'search -p GATTACA -p A' 'doccount -l 3 --min-docs 1' lz77; do "
          "sapwood $command " +
          source + " || exit; done");
    };
    EXPECT_EQ(answers_of(index), answers_of(files));
  }
};

TEST_P(KeptIndexes, OpenAndAnswerAsTheirSequencesDo) {
  EXPECT_THAT(output_of("sapwood info plain.sap"),
              testing::StartsWith("format version      " + std::to_string(GetParam())));
  for (const std::string index : {"plain.sap", "tiny_forward.sap", "tiny_both.sap"}) {
    EXPECT_EQ(output_of("sapwood search -p GATTACA " + index),
              "first#chr\t40\t47\tGATTACA\t0\t+\nsecond#chr\t36\t43\tGATTACA\t0\t+\n");
  }
  expect_answers("plain.sap", "first.fa second.fa");
  expect_answers("tiny_forward.sap", "kept/first.fa second.fa");
  expect_answers("tiny_both.sap", "kept/first.fa second.fa");
  expect_answers("tiny_protein.sap", "proteins.fa");
}

TEST_P(KeptIndexes, CanBeChanged) {
  write("third.fa", ">more\nGATTACA\n");
  output_of("sapwood add tiny_forward.sap third.fa");
  expect_answers("tiny_forward.sap", "kept/first.fa second.fa third.fa");
  EXPECT_THAT(output_of("sapwood compact tiny_both.sap && sapwood info tiny_both.sap"),
              testing::ContainsRegex("visits +36"));
}

INSTANTIATE_TEST_SUITE_P(EachVersion, KeptIndexes,
                         testing::Range<std::uint64_t>(1, format_version + 1));

}  // namespace
}  // namespace sapwood::test
