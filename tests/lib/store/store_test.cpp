// Index files are reproducible and replaced atomically, and each kind of damage to them is found.

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/file.hpp"
#include "sapwood/base/parallel.hpp"
#include "store/page_writer.hpp"
#include "store/section.hpp"
#include "support/index_uses.hpp"
#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

class Store : public ScratchTest {
 protected:
  static std::string file_for(const Sample& sample, const IndexOptions& options) {
    IndexFile("x.sap").build(sample.text(), options);
    return read("x.sap");
  }

  static std::string small_file() {
    Random random(5);
    const std::string letters = random.letters("ACGT", 60);
    return file_for({{}, {letters + "nnacgu" + letters, repeated("A", 30)}, 1},
                    {.page_size = 64, .rank_base = 3});
  }

  static std::string error_of_check(const std::string& bytes) {
    write("y.sap", bytes);
    return error_of([] { naming_damage("y.sap", [] { Index::open("y.sap").check(); }); });
  }

  static Header header_of(const std::string& file) {
    return decode_header(bytes_of<char>(file), file.size(), "");
  }

  static std::string with_header(const std::string& file, const Header& header) {
    const Bytes slot = encode_header(header);
    const std::string bytes(slot.begin(), slot.end());
    return bytes + bytes + file.substr(first_page_offset);
  }

  // The index with some bits of a section flipped, and all checksums mended.
  static Index tampered(const std::string& file, std::size_t section, std::size_t offset,
                        Byte bits) {
    Header header = header_of(file);
    Buffer<Byte> image(file.size());
    PageWriter writer([&](std::uint64_t at,
                          ByteSpan bytes) { std::copy(bytes.begin(), bytes.end(), &image[at]); },
                      header.page_size);
    for (std::size_t number = 0; number < section_names.size(); ++number) {
      const Section pages({bytes_of<char>(file)}, header, number);
      const Column<Byte> column(pages);
      Bytes bytes(column.all().begin(), column.all().end());
      if (number == section) bytes[offset] ^= bits;
      writer.append(number, bytes);
    }
    writer.finish(header);
    return Index(std::move(image));
  }
};

TEST_F(Store, WritesTheSameBytesForAnyThreadsPassesAndMethod) {
  Random random(6);
  const Sample sample = random_sample(random, Alphabet::dna, 30000);
  std::vector<std::string> files;
  for (const unsigned threads : {1U, 2U, 5U}) {
    with_threads(threads, [&] {
      const SortOptions sort{.range_rows = 100,
                             .pass_rows = 100000 / threads / threads / threads,
                             .trigger_gap = threads - 1};
      files.push_back(file_for(sample, {.page_size = 256, .rank_base = 4, .sort = sort}));
    });
  }
  EXPECT_TRUE(files[0] == files[1] && files[0] == files[2]);
  EXPECT_EQ(error_of_check(files[0]), "no error");
}

TEST_F(Store, OpensByTheHeaderAlone) {
  std::string file = small_file();
  std::fill(file.begin() + first_page_offset, file.end(), 'x');
  write("y.sap", file);
  const Index index = Index::open("y.sap");
  EXPECT_EQ(index.text().letter_count, 156);
  EXPECT_THAT(error_of([&] { index.text().name(RecordNumber(0)); }),
              HasSubstr("fails its checksum"));
}

TEST_F(Store, CheckFindsAFlippedBitAnywhere) {
  const std::string file = small_file();
  for (std::size_t at = 0; at < file.size(); at += at < first_page_offset ? 97 : 5) {
    std::string flipped = file;
    flipped[at] = static_cast<char>(flipped[at] ^ 1 << at % 8);
    ASSERT_THAT(error_of_check(flipped), StartsWith("y.sap: the index is damaged: ")) << at;
  }
}

TEST_F(Store, OneSoundHeaderIsEnoughToRead) {
  for (const std::size_t at : {std::size_t{0}, header_slot_size + 30}) {
    std::string file = small_file();
    file[at] = 'x';
    write("y.sap", file);
    EXPECT_EQ(Index::open("y.sap").text().name(RecordNumber(1)), "r1");
  }
}

TEST_F(Store, TellsForeignNewerAndCutFilesApart) {
  const std::string file = small_file();
  Header newer = header_of(file);
  ++newer.version;
  Header absurd = header_of(file);
  absurd.page_size = 0;
  EXPECT_THAT(error_of_check(">a\nACGT\n"), StartsWith("y.sap: not a sapwood index"));
  EXPECT_THAT(error_of_check(""), StartsWith("y.sap: the file is empty"));
  EXPECT_THAT(error_of_check(with_header(file, newer)), HasSubstr("has format version 3"));
  EXPECT_THAT(error_of_check(with_header(file, absurd)), HasSubstr("its header makes no sense"));
  for (const std::size_t size : {std::size_t{100}, std::size_t{5000}, file.size() - 1}) {
    EXPECT_THAT(error_of_check(file.substr(0, size)), StartsWith("y.sap: the index is cut short"));
  }
}

TEST_F(Store, CheckFindsWrongContentsBehindRightChecksums) {
  const std::string file = small_file();
  const Header header = header_of(file);
  const auto fault = [&](std::size_t section, std::size_t offset, Byte bits) {
    return error_of([&] { tampered(file, section, offset, bits).check(); });
  };
  ASSERT_EQ(fault(tree_section, 0, 0), "no error");
  // The first page holds 18 rows: 18 LCPs, 18 marks, then positions of 8 bits. Its foot is at 56.
  EXPECT_EQ(fault(rows_section, 5, 1), "an LCP is wrong");
  EXPECT_EQ(fault(rows_section, 18 + 5, 8), "a row's letters are wrong");
  EXPECT_EQ(fault(rows_section, 36 + 5, 8), "the suffixes are out of order");
  EXPECT_EQ(fault(rows_section, 36 + 5, 64), "a position lies outside the text");
  EXPECT_EQ(fault(rows_section, 56, 1), "a page's positions overflow it");
  for (std::size_t offset = 0; offset < header.sections[tree_section].size; ++offset) {
    ASSERT_NE(fault(tree_section, offset, static_cast<Byte>(1 << offset % 8)), "no error")
        << offset;
  }
}

TEST_F(Store, CheckFindsWildcardsThatAreListedWrongly) {
  const std::string file = small_file();
  // The one stretch of wildcards is at positions 61 and 62.
  EXPECT_EQ(error_of([&] { tampered(file, wildcards_section, 0, 1).check(); }),
            "a listed wildcard is no stop");
  EXPECT_EQ(error_of([&] { tampered(file, wildcards_section, 8, 1).check(); }),
            "a stop is not listed as a wildcard");
}

// Under the sanitizers, this shows that whatever a page holds, nothing is read out of bounds.
TEST_F(Store, AnalysesOfTamperedIndexesEndInAnAnswerOrAnError) {
  const std::string file = small_file();
  const Header header = header_of(file);
  const std::array queries = {with_strands(Index::open("x.sap").text(), Strands::both),
                              Sample{{}, {repeated("A", 7)}}.text()};
  Random random(7);
  const std::vector<IndexUse>& uses = all_uses();
  std::vector<int> refusals(uses.size());
  for (int round = 0; round < 2000; ++round) {
    const std::size_t section =
        random.one_in(2) ? random.between(rows_section, tree_section) : random.below(free_section);
    const std::size_t offset = random.below(header.sections[section].size);
    const auto bits = static_cast<Byte>(random.between(1, 255));
    for (std::size_t use = 0; use < uses.size(); ++use) {
      const auto work = [&] {
        std::ostringstream ignored;
        uses[use](tampered(file, section, offset, bits), queries[random.below(2)], ignored);
      };
      if (error_of(work) != "no error") ++refusals[use];
    }
  }
  EXPECT_THAT(refusals, testing::Each(testing::Gt(10)));
}

TEST_F(Store, ABuildThatFailsHalfWayLeavesTheOldIndexAndNothingElse) {
  const std::string old = small_file();
  write("long.fa", ">a\n" + Random(13).letters("ACGT", 200000));
  expect_refusal("ulimit -f 600; sapwood index long.fa -o x.sap", 1, "x.sap: cannot write");
  EXPECT_THAT(listing(), ElementsAre("long.fa", "x.sap"));
  EXPECT_TRUE(read("x.sap") == old);
}

TEST_F(Store, AReaderKeepsTheIndexThatItOpened) {
  small_file();
  const Index old = Index::open("x.sap");
  file_for({{}, {"ACGT"}}, {});
  old.check();
  EXPECT_EQ(old.text().letter_count, 156);
  EXPECT_EQ(Index::open("x.sap").text().letter_count, 4);
}

TEST_F(Store, NeverReplacesAnotherKindOfFile) {
  IndexFile late("late.sap");
  write("late.sap", "appeared during the build");
  EXPECT_THAT(error_of([&] { std::move(late).build(Sample().text()); }),
              HasSubstr("is not a sapwood index"));
  EXPECT_THAT(error_of([] { IndexFile("late.sap"); }), HasSubstr("is not a sapwood index"));
  EXPECT_EQ(read("late.sap"), "appeared during the build");
}

std::size_t cached_bytes(const File& file, std::size_t size) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* map = mmap(nullptr, size, PROT_READ, MAP_SHARED, file.descriptor(), 0);
  Bytes resident(divide_up(size, page));
  EXPECT_EQ(mincore(map, size, resident.data()), 0);
  munmap(map, size);
  return page * static_cast<std::size_t>(std::count_if(
                    resident.begin(), resident.end(), [](Byte state) { return (state & 1) != 0; }));
}

TEST_F(Store, OneColdSearchReadsLittleFromTheDisk) {
  const std::string letters = Random(8).letters("ACGT", 3000000);
  const std::size_t size = IndexFile("x.sap").build(Sample{{}, {letters}}.text()).file_size();
  const File file = File::open_to_read("x.sap");
  posix_fadvise(file.descriptor(), 0, 0, POSIX_FADV_DONTNEED);
  if (cached_bytes(file, size) > 0) GTEST_SKIP() << "this file system keeps files in memory";
  EXPECT_THAT(output_of("sapwood search x.sap -p " + letters.substr(2000000, 30)),
              StartsWith("r0\t2000000\t"));
  EXPECT_LE(cached_bytes(file, size), 40 * static_cast<std::size_t>(sysconf(_SC_PAGESIZE)));
}

}  // namespace
}  // namespace sapwood::test
