// The commands that change an index, also beside readers and writers in other processes.

#include "base/bytes.hpp"
#include "sapwood/store/header.hpp"
#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::HasSubstr;

// The genome is large enough for the small files to be added in place.
class ChangeCommands : public ScratchTest {
 protected:
  ChangeCommands() {
    Random random(3);
    write("genome.fa",
          ">chr1 main\n" + random.letters("ACGT", 120000) + "\n>plasmid\nGATTACAGATTACAGG\n");
    write("extra.fa", ">phage\nTTGATTACAGATTACAGGnnacgu\n>tail\nCCCTGTAATCTGTAATC\n");
    write("other/genome.fa", ">chr1 other\nGATTACAGATTACA\n");
    output_of("sapwood index genome.fa -o x.sap");
  }

  void expect_same_as(const std::string& files) const {
    output_of("sapwood check x.sap && sapwood index " + files + " -o new.sap");
    const auto answers_of = [&](const std::string& index) {
      return output_of("sapwood dump " + index + " && sapwood extract " + index +
                       " && sapwood doccount -l 14 --strand forward " + index);
    };
    EXPECT_TRUE(answers_of("x.sap") == answers_of("new.sap")) << files;
  }
};

TEST_F(ChangeCommands, AddRemoveAndCompactGiveWhatIndexWould) {
  const std::string original = read("x.sap");
  EXPECT_THAT(
      shell("sapwood add x.sap extra.fa").err,
      testing::ContainsRegex("x.sap: added 41 letters in 2 records as 'extra'; wrote .* in place"));
  expect_same_as("genome.fa extra.fa");
  output_of("sapwood remove x.sap phage && mkdir rest && tail -2 extra.fa > rest/extra.fa");
  expect_same_as("genome.fa rest/extra.fa");
  output_of("sapwood remove x.sap --document extra");
  expect_same_as("genome.fa");
  EXPECT_GT(read("x.sap").size(), original.size());
  output_of("sapwood compact x.sap");
  EXPECT_TRUE(read("x.sap") == original);
}

TEST_F(ChangeCommands, NamesAreQualifiedWhileDocumentsShareOne) {
  const std::string search = "sapwood search x.sap -p GATTACAGATTACA | cut -f1";
  EXPECT_THAT(shell("sapwood add x.sap other/genome.fa").err,
              HasSubstr("printed as document#name"));
  EXPECT_EQ(output_of(search), "genome#plasmid\nother/genome#chr1\n");
  expect_refusal("sapwood remove x.sap chr1", 1,
                 "no record is named 'chr1'; the first is 'genome#chr1'");
  output_of("sapwood remove x.sap 'other/genome#chr1'");
  EXPECT_EQ(output_of(search), "plasmid\n");
}

TEST_F(ChangeCommands, AddedFilesAreReadAsTheIndexWas) {
  const std::string options = " --both-strands --mask-lowercase --doc-per-record";
  output_of("sapwood index genome.fa -o x.sap" + options +
            " && gzip -c extra.fa | sapwood add x.sap -");
  expect_same_as("genome.fa extra.fa" + options);
  EXPECT_THAT(shell("sapwood add x.sap other/genome.fa").err,
              HasSubstr("the new one is called 'chr1_2'"));
}

TEST_F(ChangeCommands, AnIndexCanBeEmptiedAndFilledAgain) {
  output_of(
      "sapwood remove x.sap chr1 plasmid && sapwood check x.sap && sapwood info x.sap --json");
  EXPECT_EQ(output_of("sapwood extract x.sap && sapwood search x.sap -p A && sapwood mask x.sap && "
                      "sapwood mums x.sap extra.fa"),
            "");
  expect_refusal("sapwood extract x.sap chr1", 1, "the index is empty");
  output_of("sapwood add x.sap extra.fa");
  expect_same_as("extra.fa");
}

TEST_F(ChangeCommands, ARefusedChangeLeavesEveryByte) {
  const std::string original = read("x.sap");
  write("protein.fa", ">p\nMKLVEEFILPQEEFIL\n");
  write("cut.fq", "@r\nACGT\n+\nII");
  expect_refusal("sapwood add x.sap extra.fa protein.fa", 1,
                 "protein.fa: the letters look like protein");
  expect_refusal("sapwood add x.sap extra.fa cut.fq", 1, "cut.fq: line");
  expect_refusal("sapwood add x.sap extra.fa --mask-lowercase", 1,
                 "not built with --mask-lowercase");
  expect_refusal("sapwood add x.sap x.sap", 1, "x.sap: is an index");
  expect_refusal("sapwood add extra.fa genome.fa", 1, "extra.fa: not a sapwood index");
  expect_refusal("sapwood add missing.sap genome.fa", 1, "missing.sap: cannot open");
  expect_refusal("sapwood remove x.sap plasmid phage", 1, "no record is named 'phage'");
  expect_refusal("sapwood remove x.sap --document plasmid", 1, "no document is named 'plasmid'");
  expect_refusal("sapwood search genome.fa -p A --adapt", 2, "--adapt changes an index");
  const std::string limit = "ulimit -f " + std::to_string(original.size() / 1024 + 20) + "; ";
  expect_refusal(limit + "sapwood add x.sap extra.fa", 1, "x.sap: cannot write");
  expect_refusal(limit + "sapwood add x.sap genome.fa", 1, "x.sap: cannot write");
  EXPECT_TRUE(read("x.sap") == original);
}

TEST_F(ChangeCommands, OnlyAdaptingCountsQueries) {
  const std::string original = read("x.sap");
  write("queries.txt", repeated("GATTACAGATTACA\n", 4500) + "ANA\n");
  const std::string search = "sapwood search x.sap -q queries.txt";
  const std::string hits = output_of(search);
  output_of("sapwood repeats x.sap && sapwood check x.sap && sapwood mums x.sap extra.fa");
  EXPECT_TRUE(read("x.sap") == original);
  EXPECT_THAT(shell("sapwood adapt x.sap -q queries.txt").err, HasSubstr("counted 600 visits"));
  EXPECT_EQ(output_of(search + " --adapt --strand both"), hits);
  EXPECT_EQ(output_of(search), hits);
  EXPECT_THAT(output_of("sapwood info x.sap --json"), HasSubstr("\"visits\": 1200,"));
  expect_same_as("genome.fa");
}

// Root may write whatever the permissions say, unless it gives that right up.
TEST_F(ChangeCommands, ReadersNeedNoWriteAccess) {
  const std::string user =
      "$([ $(id -u) != 0 ] || echo setpriv --bounding-set -dac_override) sapwood ";
  output_of("chmod a-w x.sap . && " + user + "check x.sap && " + user + "repeats x.sap && " + user +
            "search x.sap -p GATTACA");
  expect_refusal(user + "add x.sap extra.fa", 1,
                 "x.sap: cannot open it to change it: Permission denied");
  output_of("chmod u+w .");
}

TEST_F(ChangeCommands, ReadersInOtherProcessesSeeTheOldIndexOrTheNew) {
  const std::string sums = output_of(R"sh(
    sum() { sapwood dump x.sap | cksum; }
    sum && sapwood add x.sap extra.fa --quiet && sum && sapwood remove x.sap phage tail --quiet || exit
    while [ ! -e stop ]; do
      sapwood add x.sap extra.fa --quiet && sapwood remove x.sap phage tail --quiet || exit
    done &
    # This one stalls on its pipe, with most of the index unread, while the others come and go.
    sapwood dump x.sap -t 1 | { until [ -e stop ]; do sleep 0.05; done; cksum; } > slow &
    for i in $(seq 12); do sum && sapwood check x.sap >/dev/null || { touch stop; exit 1; }; done
    touch stop && wait %1 && wait %2 && cat slow)sh");
  std::istringstream lines(sums);
  std::vector<std::string> seen;
  for (std::string line; std::getline(lines, line);) seen.push_back(line);
  ASSERT_EQ(seen.size(), 15);
  EXPECT_NE(seen[0], seen[1]);
  EXPECT_THAT(seen, testing::Each(testing::AnyOf(seen[0], seen[1])));
}

TEST_F(ChangeCommands, AWriterThatIsToldToTryAgainHasChangedNothing) {
  write("large.fa", ">large\n" + Random(4).letters("ACGT", 5000));
  EXPECT_EQ(output_of(R"sh(
    for writer in 1 2 3 4; do
      for file in large.fa extra.fa large.fa large.fa; do
        until message=$(sapwood add x.sap $file --quiet 2>&1); do
          [[ $message = *'another writer'* ]] || { echo "$message"; exit; }
        done
      done &
    done
    wait && sapwood check x.sap >/dev/null && sapwood extract x.sap | grep -c '>')sh"),
            "22\n");
}

TEST_F(ChangeCommands, EachKindOfDamageHasItsOwnMessage) {
  output_of("sapwood add x.sap extra.fa");
  const std::string file = read("x.sap");
  Header header = decode_header(bytes_of<char>(file), file.size(), "");
  std::string flipped = file;
  flipped[first_page_offset + header.sections[records_section].top.page * header.page_size] ^= 4;
  ++header.version;
  const Bytes slot = encode_header(header);
  const std::vector<std::pair<std::string, std::string>> cases = {
      {file.substr(0, file.size() - 1), "the index is cut short"},
      {flipped, "the index is damaged: page"},
      {"SQLite format 3", "not a sapwood index"},
      {std::string(slot.begin(), slot.end()) + file.substr(slot.size()),
       "the index has format version 3"}};
  for (const auto& [bytes, message] : cases) {
    write("y.sap", bytes);
    for (const std::string command : {"check y.sap", "extract y.sap", "add y.sap extra.fa",
                                      "remove y.sap tail", "compact y.sap"}) {
      expect_refusal("sapwood " + command, 1, "y.sap: " + message);
    }
    EXPECT_TRUE(read("y.sap") == bytes) << message;
  }
}

}  // namespace
}  // namespace sapwood::test
