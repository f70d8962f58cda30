// The format of a directory page, the search through such pages, and their flat copy in memory.

#include "rows/row_directory.hpp"

#include <algorithm>

namespace sapwood {
namespace {

struct DirectoryEntry {
  // Rows under this entry and those before it in its page. All ones in an unused entry.
  std::uint64_t end = ~std::uint64_t{0};
  std::uint64_t page = 0;
};

}  // namespace

std::size_t directory_fanout(std::size_t page_size) { return page_size / sizeof(DirectoryEntry); }

void write_directory_page(std::span<const DirectoryChild> children, std::span<Byte> page) {
  Length end = 0;
  for (std::size_t i = 0; i < directory_fanout(page.size()); ++i) {
    store(&page[i * sizeof(DirectoryEntry)],
          i < children.size() ? DirectoryEntry{end += children[i].rows, children[i].page}
                              : DirectoryEntry{});
  }
}

std::vector<DirectoryChild> read_directory_page(const PageSource& pages, DirectoryChild parent) {
  constexpr std::string_view fault = "the row directory's counts do not add up";
  const Byte* page = pages.page(parent.page);
  std::vector<DirectoryChild> children;
  for (Length begin = 0; begin < parent.rows; begin += children.back().rows) {
    expect_intact(children.size() < directory_fanout(pages.page_size()), fault);
    const auto entry = load<DirectoryEntry>(page + children.size() * sizeof(DirectoryEntry));
    expect_intact(begin < entry.end && entry.end <= parent.rows, fault);
    children.push_back({entry.page, entry.end - begin});
  }
  return children;
}

RowDirectory::RowDirectory(const PageSource& pages, DirectoryRoot root, Length rows)
    : pages_(pages), root_(root), rows_(rows) {
  expect_intact(root.height <= position_bits, "the row directory is impossibly tall");
}

DirectoryRoot RowDirectory::write(std::span<const std::uint32_t> counts, std::size_t page_size,
                                  Bytes& pages) {
  const std::size_t fanout = directory_fanout(page_size);
  std::vector<DirectoryChild> level;
  for (const std::uint32_t count : counts) level.push_back({level.size(), count});
  std::uint64_t height = 0;
  for (; level.size() > 1; ++height) {
    std::vector<DirectoryChild> parents;
    for (std::size_t first = 0; first < level.size(); first += fanout) {
      const auto children = std::span(level).subspan(first, std::min(fanout, level.size() - first));
      parents.push_back({pages.size() / page_size, 0});
      for (const DirectoryChild child : children) parents.back().rows += child.rows;
      pages.resize(pages.size() + page_size);
      write_directory_page(children, std::span(pages).last(page_size));
    }
    level = std::move(parents);
  }
  return {level.empty() ? 0 : level.front().page, height};
}

Leaf RowDirectory::descend(RowNumber row) const {
  Leaf below{root_.page, {RowNumber(0), rows_}};
  for (std::uint64_t level = 0; level < root_.height; ++level) {
    const Byte* page = pages_.page(below.page);
    const auto entry = [&](std::size_t index) {
      return load<DirectoryEntry>(page + index * sizeof(DirectoryEntry));
    };
    const Length offset = row - below.rows.first;
    std::size_t index = 0;
    for (std::size_t step = pages_.page_size() / sizeof(DirectoryEntry) / 2; step > 0; step /= 2) {
      if (entry(index + step - 1).end <= offset) index += step;
    }
    const Length begin = index == 0 ? 0 : entry(index - 1).end;
    const DirectoryEntry found = entry(index);
    expect_intact(offset < found.end && found.end <= below.rows.count,
                  "the row directory's counts do not add up");
    below = {found.page, {below.rows.first + begin, found.end - begin}};
  }
  return below;
}

void RowDirectory::flatten(std::uint64_t leaf_pages) const {
  flattening_.run([&] {
    std::vector<FlatLeaf> leaves;
    pages_.will_read(0, pages_.size() / pages_.page_size());
    for (RowNumber row; row.value < rows_;) {
      const Leaf leaf = descend(row);
      expect_intact(leaf.rows.first == row && leaves.size() < leaf_pages,
                    "the row directory's leaves overlap");
      leaves.push_back({row, leaf.page});
      row = leaf.rows.end();
    }
    leaves.push_back({RowNumber(rows_), 0});
    coarse_shift_ = static_cast<unsigned>(std::bit_width(rows_ / leaves.size() / 2));
    coarse_.resize(divide_up(rows_, Length{1} << coarse_shift_));
    for (std::size_t i = 0, leaf = 0; i < coarse_.size(); ++i) {
      while (leaves[leaf + 1].first.value <= i << coarse_shift_) ++leaf;
      coarse_[i] = leaf;
    }
    leaves_ = std::move(leaves);
  });
}

}  // namespace sapwood
