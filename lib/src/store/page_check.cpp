// Claims each page for its one use, to find those that are lost or used twice.

#include "store/page_check.hpp"

#include <vector>

#include "rows/row_directory.hpp"
#include "store/section.hpp"

namespace sapwood {
namespace {

class PageClaims {
 public:
  explicit PageClaims(std::uint64_t count) : claimed_(count), left_(count) {}

  void claim(std::uint64_t page) {
    expect_intact(page < claimed_.size() && !claimed_[page], "a page is put to two uses");
    claimed_[page] = true;
    --left_;
  }

  void claim_chain(const Section& section, std::uint64_t link) {
    for (; link != 0; link = load<std::uint64_t>(section.page(link - 1))) claim(link - 1);
  }

  void expect_all_claimed() const { expect_intact(left_ == 0, "some pages are lost"); }

 private:
  std::vector<bool> claimed_;
  std::uint64_t left_;
};

void check_file_pages(const Index& index) {
  const Header& header = index.header();
  PageClaims pages(header.page_count);
  for (std::size_t number = 0; number < section_names.size(); ++number) {
    const Section& section = index.section(static_cast<SectionNumber>(number));
    for (std::size_t level = 0; level < section.levels(); ++level) {
      for (std::uint64_t page = 0; page < section.page_count(level); ++page) {
        pages.claim(section.ref_of(level, page).page);
      }
    }
  }
  const Column<FreePage> free(index.section(free_section));
  for (const FreePage entry : free.all().subspan(header.first_free)) {
    expect_intact(entry.generation <= header.generation, "a page is freed in the future");
    pages.claim(entry.page);
  }
  pages.expect_all_claimed();
}

void check_row_pages(const Index& index) {
  const Header& header = index.header();
  const Section& directory = index.section(directory_section);
  PageClaims leaves(index.section(rows_section).page_count(0));
  PageClaims inner(directory.page_count(0));
  std::vector<DirectoryChild> level;
  if (header.rows > 0) level.push_back({header.directory.page, header.rows});
  for (std::uint64_t height = header.directory.height; height > 0; --height) {
    for (const DirectoryChild parent : std::exchange(level, {})) {
      inner.claim(parent.page);
      for (const DirectoryChild child : read_directory_page(directory, parent))
        level.push_back(child);
    }
  }
  for (const DirectoryChild leaf : level) leaves.claim(leaf.page);
  leaves.claim_chain(index.section(rows_section), header.spare_leaf);
  inner.claim_chain(directory, header.spare_directory);
  leaves.expect_all_claimed();
  inner.expect_all_claimed();
}

}  // namespace

void check_pages(const Index& index) {
  check_file_pages(index);
  check_row_pages(index);
}

}  // namespace sapwood
