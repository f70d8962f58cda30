// Holds the small index of docs/architecture.md and docs/file-format.md to what the program builds.

#include <sstream>

#include "sapwood/io/load_text.hpp"
#include "sapwood/store/index_builder.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::HasSubstr;

class DocsExample : public ScratchTest {
 protected:
  static constexpr std::string_view fasta = ">a\nACAACAACAACAT\n>b\nACATGNAC\n";
  static constexpr std::size_t page_size = 64;

  DocsExample() { write("example.fa", fasta); }

  static std::string document(const std::string& name) {
    return read(SAPWOOD_EXAMPLES "/../docs/" + name);
  }

  // `count` bytes of a page of example.sap, as the docs print them.
  static std::string hex_of(std::size_t page, std::size_t offset, std::size_t count) {
    constexpr std::string_view digits = "0123456789abcdef";
    const std::string file = read("example.sap");
    std::string hex;
    for (const char byte : file.substr(first_page_offset + page * page_size + offset, count)) {
      if (!hex.empty()) hex += ' ';
      hex += digits[static_cast<Byte>(byte) / 16];
      hex += digits[static_cast<Byte>(byte) % 16];
    }
    return hex;
  }
};

TEST_F(DocsExample, TheTableOfRowsIsWhatDumpPrints) {
  const std::string text = "$ACAACAACAACAT$ACATG$AC$";
  std::istringstream lines(output_of("sapwood dump example.fa | sed 1d"));
  std::ostringstream table;
  std::string record;
  std::size_t row = 0;
  for (std::size_t start = 0, lcp = 0; lines >> record >> start >> lcp; ++row) {
    const std::size_t at = start + (record == "a" ? 1 : 15);
    table << "| " << row << " | " << at << " | `" << text.substr(at, text.find('$', at) - at)
          << "` | " << lcp << " | " << text[at + lcp] << " | " << text[at - 1] << " |\n";
  }
  EXPECT_EQ(row, 20U);
  EXPECT_THAT(document("architecture.md"), HasSubstr(std::string(fasta)));
  EXPECT_THAT(document("architecture.md"), HasSubstr(table.str()));
}

TEST_F(DocsExample, TheSearchPrintsWhatIsShown) {
  const std::string command = "sapwood search example.fa -p ACATG --strand forward --quiet";
  EXPECT_THAT(document("architecture.md"), HasSubstr(command + "\n" + output_of(command) + "```"));
}

TEST_F(DocsExample, TheIndexHasTheShapeAndTheBytesThatAreShown) {
  const std::vector<std::string> paths = {"example.fa"};
  const Header header =
      IndexFile("example.sap")
          .build(io::load_text(paths, {}), {.page_size = page_size, .rank_base = 3});
  EXPECT_EQ(header.shape, (TreeShape{.nodes = 9, .partitions = 4, .components = 4}));
  EXPECT_EQ(header.page_count, 18U);
  // Page 1 is the leaf page, and page 2 is the first of the tree.
  EXPECT_THAT(document("file-format.md"), HasSubstr(hex_of(1, 0, 20) + "     the LCPs"));
  EXPECT_THAT(document("file-format.md"), HasSubstr(hex_of(1, 20, 20) + "     the marks"));
  EXPECT_THAT(document("file-format.md"), HasSubstr(hex_of(1, 40, 16) + "     the positions"));
  EXPECT_THAT(document("file-format.md"), HasSubstr(hex_of(1, 56, 8) + "     the foot"));
  EXPECT_EQ(hex_of(2, 13, 7), "06 08 00 05 00 16 07");
}

}  // namespace
}  // namespace sapwood::test
