// Indexes that were written in each format version still open, answer and can be changed.
//
// tests/formats has a folder for each format version, with indexes that were written in it. They
// are never written again.
//
//   plain.sap         sapwood index first.fa second.fa
//   tiny_forward.sap  first.fa on tiny pages; then second.fa added, 'gone' removed, and adapted
//   tiny_both.sap     the same, on both strands and with positions of 5 bytes
//   tiny_protein.sap  proteins.fa on tiny pages
//
// From version 2 on, these have LCPs of 256 and more:
//
//   long.sap               sapwood index copies.fa
//   tiny_long_both.sap     copies.fa on small pages and both strands
//   tiny_long_protein.sap  copies.fa on small pages, read as protein

#include "sapwood/store/index.hpp"
#include "support/scratch.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood::test {
namespace {

class KeptIndexes : public ScratchTest, public testing::WithParamInterface<std::uint64_t> {
 protected:
  KeptIndexes() {
    output_of("cp '" SAPWOOD_KEPT_INDEXES "'/v" + std::to_string(GetParam()) + "/* .");
    output_of("mkdir kept && sed '/^>gone/,+1d' first.fa > kept/first.fa");
  }

  static std::uint64_t version_of(const std::string& index) {
    return Index::open(index).header().version;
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
  if (GetParam() == 1) return;
  expect_answers("long.sap", "copies.fa");
  expect_answers("tiny_long_both.sap", "copies.fa");
  expect_answers("tiny_long_protein.sap", "--alphabet protein copies.fa");
}

// So a change in place writes pages that the release which made the index can read.
TEST_P(KeptIndexes, HaveTheLeafPagesThatAreWrittenToday) {
  std::size_t pages = 0;
  for (const std::string& name : listing()) {
    if (!name.ends_with(".sap")) continue;
    const Index index = Index::open(name);
    const RowTable& table = index.tree().rows;
    table.for_each_page(
        {RowNumber(0), table.size()}, [&](const LeafPage& page, std::size_t, std::size_t count) {
          std::vector<Row> rows(count);
          page.read(0, rows);
          Bytes written(table.layout().page_size);
          EXPECT_EQ(LeafPage::write(table.layout(), rows, written.data()), count) << name;
          EXPECT_TRUE(std::equal(written.begin(), written.end(), page.lcp_bytes())) << name;
          ++pages;
        });
  }
  EXPECT_GT(pages, 50);
}

TEST_P(KeptIndexes, KeepTheirVersionThroughChanges) {
  write("third.fa", ">more\nGAT\n");
  EXPECT_THAT(shell("sapwood add tiny_both.sap third.fa").err, testing::HasSubstr("in place"));
  expect_answers("tiny_both.sap", "kept/first.fa second.fa third.fa");
  output_of("sapwood adapt tiny_both.sap -q third.fa");
  EXPECT_THAT(shell("sapwood remove tiny_both.sap --document third").err,
              testing::HasSubstr("in place"));
  EXPECT_THAT(output_of("sapwood check tiny_both.sap"), testing::HasSubstr("336 rows"));
  EXPECT_EQ(version_of("tiny_both.sap"), GetParam());
  EXPECT_THAT(shell("sapwood add plain.sap third.fa").err, testing::HasSubstr("as a new file"));
  EXPECT_THAT(output_of("sapwood check plain.sap"), testing::HasSubstr("196 rows"));
  EXPECT_EQ(version_of("plain.sap"), GetParam());
}

TEST_P(KeptIndexes, AreUpgradedByCompacting) {
  const std::string summary = shell("sapwood compact plain.sap").err;
  EXPECT_EQ(summary.find("upgraded from format version") != std::string::npos,
            GetParam() < format_version);
  output_of("sapwood index first.fa second.fa -o new.sap && cmp plain.sap new.sap");
  EXPECT_THAT(output_of("sapwood compact tiny_both.sap && sapwood info tiny_both.sap"),
              testing::ContainsRegex("visits +36"));
  EXPECT_EQ(version_of("tiny_both.sap"), format_version);
  EXPECT_THAT(output_of("sapwood check tiny_both.sap"), testing::HasSubstr("336 rows"));
}

INSTANTIATE_TEST_SUITE_P(EachVersion, KeptIndexes,
                         testing::Range<std::uint64_t>(1, format_version + 1));

}  // namespace
}  // namespace sapwood::test
