// What an IndexWriter costs, when it rebuilds, and how it gets on with readers and other writers.

#include <filesystem>
#include <thread>

#include "sapwood/analyses/exact_search.hpp"
#include "support/scratch.hpp"
#include "support/store_model.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood::test {
namespace {

using testing::HasSubstr;

class Writer : public ScratchTest {
 protected:
  static Text one_record(const std::string& letters) {
    TextBuilder builder({});
    builder.begin_document("added");
    builder.begin_record("added");
    builder.append(letters);
    return std::move(builder).finish_with_given_names();
  }

  static IndexWriter in_place() { return IndexWriter("x.sap", {false, {}, UnsyncedDevice::make}); }

  static Commit remove_last(IndexWriter& writer) {
    return writer.remove(std::array{RecordNumber(writer.index().text().records.size() - 1)});
  }

  void add_and_remove(IndexWriter& writer, int rounds) {
    for (; rounds > 0; --rounds) {
      writer.add(one_record(random_.letters("ACGT", 10)));
      remove_last(writer);
    }
  }

  void build_small() {
    IndexFile("x.sap").build(Sample{{}, {random_.letters("ACGT", 3000)}}.text(),
                             {.page_size = 256, .rank_base = 8});
  }

  Random random_{1};
};

// The bound is the same however deep the tree, and the files have 1,500 to 6,000 pages.
TEST_F(Writer, TouchesAFewPagesForEachLetter) {
  constexpr std::size_t size = 1000000;
  constexpr std::size_t added = 12;
  for (const std::string& letters :
       {random_.letters("ACGT", size), repeated("A", size), repeated("T", size) + "A",
        fibonacci_word(size / 4), repeated(random_.letters("ACGT", 171), size)}) {
    IndexFile("x.sap").build(Sample{{}, {letters}}.text());
    IndexWriter writer("x.sap");
    for (const bool adds : {true, false}) {
      with_threads(1, [&] {
        const PageTrace trace;
        const Commit commit = adds ? writer.add(one_record(letters.substr(777, added - 1) + "G"))
                                   : remove_last(writer);
        EXPECT_FALSE(commit.rebuilt);
        EXPECT_LE(commit.bytes_written / 4096, 25 + 4 * added) << letters.substr(0, 20);
        EXPECT_LE(trace.pages(), 25 + 8 * added) << letters.substr(0, 20);
        EXPECT_GE(trace.pages(), 10);
      });
    }
    writer.index().check();
  }
}

TEST_F(Writer, RebuildsOnlyForAChangeThatTouchesMostPages) {
  IndexFile("x.sap").build(Sample{{}, {random_.letters("ACGT", 100000)}}.text());
  IndexWriter writer("x.sap");
  EXPECT_FALSE(writer.add(one_record(random_.letters("ACGT", 60))).rebuilt);
  EXPECT_TRUE(writer.add(one_record(random_.letters("ACGT", 1000))).rebuilt);
  EXPECT_EQ(writer.index().text().name(RecordNumber(2)), "added_2#added");
}

TEST_F(Writer, ReusesFreePagesOnceNoReaderNeedsThem) {
  build_small();
  IndexWriter writer = in_place();
  const auto growth_in = [&](int rounds) {
    const std::uintmax_t before = std::filesystem::file_size("x.sap");
    add_and_remove(writer, rounds);
    return std::filesystem::file_size("x.sap") - before;
  };
  add_and_remove(writer, 100);
  std::optional reader = Index::open("x.sap");
  const auto rows = placed_rows(Index::open("x.sap"));
  const std::uintmax_t held_back = growth_in(20);
  reader->check();
  EXPECT_TRUE(placed_rows(*reader) == rows);
  // A later reader does not need what was freed before it came.
  reader = Index::open("x.sap");
  EXPECT_EQ(growth_in(10), 0);
  reader.reset();
  EXPECT_EQ(growth_in(300), 0);
  EXPECT_GT(held_back, 100000);
}

TEST_F(Writer, ReadersInOtherThreadsSeeWholeSnapshots) {
  build_small();
  std::atomic<bool> done = false;
  std::atomic<int> snapshots = 0;
  const auto read_until_done = [&] {
    for (; !done; ++snapshots) {
      const Index index = Index::open("x.sap");
      // Gives the writer time to reuse pages before they are first read.
      std::this_thread::sleep_for(std::chrono::milliseconds(snapshots % 4 * 3));
      EXPECT_EQ(error_of([&] { index.check(); }), "no error");
      EXPECT_EQ(index.text().letter_count, index.header().generation % 2 == 1 ? 3000 : 3010);
    }
  };
  const std::array readers = {std::jthread(read_until_done), std::jthread(read_until_done)};
  IndexWriter writer = in_place();
  for (int round = 1; snapshots < 100 || round < 100; ++round) {
    add_and_remove(writer, 1);
    if (round % 40 == 0) writer.compact();
  }
  done = true;
}

TEST_F(Writer, PagesThatWereSplitJoinAgain) {
  IndexFile("x.sap").build(Sample{{}, {random_.letters("ACGT", 200000)}}.text());
  IndexWriter writer = in_place();
  const std::uint64_t pages = writer.index().tree().rows.page_count();
  add_and_remove(writer, 100);
  EXPECT_LE(writer.index().tree().rows.page_count(), pages + 20);
}

TEST_F(Writer, LeavesAloneAFileThatHasTakenTheName) {
  for (const std::size_t letters : {1U, 3000U}) {
    build_small();
    output_of("cp x.sap other.sap && ln -sf x.sap link.sap");
    const std::string original = read("x.sap");
    IndexWriter writer("link.sap");
    output_of("ln -sf other.sap link.sap");
    EXPECT_THAT(error_of([&] { writer.add(one_record(repeated("A", letters))); }),
                HasSubstr("link.sap: another file has taken this name"));
    EXPECT_TRUE(read("x.sap") == original && read("other.sap") == original);
  }
}

TEST_F(Writer, IsAlone) {
  build_small();
  {
    const IndexWriter first("x.sap");
    EXPECT_THAT(error_of([] { IndexWriter("x.sap"); }), HasSubstr("x.sap: another writer"));
    EXPECT_THAT(error_of([] { IndexFile("x.sap"); }), HasSubstr("x.sap: another writer"));
    expect_refusal("sapwood compact x.sap", 1, "x.sap: another writer is changing this index");
    EXPECT_THAT(output_of("sapwood check x.sap"), HasSubstr("ok"));
  }
  output_of("sapwood compact x.sap");
}

TEST_F(Writer, RefusesRecordsThatDoNotFit) {
  build_small();
  IndexWriter writer("x.sap");
  EXPECT_THAT(error_of([&] {
                writer.add(Sample{{.alphabet = Alphabet::protein}, {"MK"}}.text());
              }),
              HasSubstr("not read with the options of the index"));
  EXPECT_THAT(error_of([&] { writer.remove(std::array{RecordNumber(1)}); }),
              HasSubstr("has no record 1"));
  EXPECT_EQ(writer.index().header().generation, 1);
}

TEST_F(Writer, AdaptingShortensTheWayOfAFrequentQuery) {
  const std::string genome = random_.letters("ACGT", 200000);
  IndexFile("x.sap").build(Sample{{}, {genome}}.text(), {.page_size = 256, .rank_base = 8});
  const Text query = Sample{{}, {genome.substr(5000, 30)}}.text();
  const auto pages = [&] {
    PageStatistics statistics;
    statistics.measure(Index::open("x.sap"), query);
    return statistics.total;
  };
  const Length before = pages();
  IndexWriter writer("x.sap");
  for (int round = 0; round < 50000; ++round) writer.visit(query);
  writer.adapt();
  EXPECT_LE(pages(), before - 4);
  writer.compact();
  EXPECT_LE(pages(), before - 4);
  // However many the visits, other queries get no more partitions to cross.
  const Header& header = writer.index().header();
  EXPECT_EQ(header.layout().rank_of(header.rows, header.visits),
            header.layout().rank_of(header.rows, 0));
}

// Otherwise damage to the newer header would bring the older index back.
TEST_F(Writer, LeavesEitherHeaderEnoughForTheNewState) {
  build_small();
  in_place().add(one_record("GATTACA"));
  const std::string file = read("x.sap");
  for (const std::size_t at : {std::size_t{100}, header_slot_size + 100}) {
    std::string flipped = file;
    flipped[at] ^= 1;
    write("y.sap", flipped);
    EXPECT_EQ(Index::open("y.sap").text().letter_count, 3007);
    EXPECT_THAT(error_of([] { Index::open("y.sap").check(); }), HasSubstr("copies of its header"));
  }
}

}  // namespace
}  // namespace sapwood::test
