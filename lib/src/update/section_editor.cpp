// The pages that wait in memory, and which pages of the page table a change replaces.

#include "update/section_editor.hpp"

#include <algorithm>
#include <stdexcept>

namespace sapwood {

std::span<Byte> SectionEditor::edit(std::uint64_t number) {
  if (written_.contains(number)) throw std::logic_error("a page is changed after it was written");
  Bytes& page = waiting_[number];
  if (!page.empty()) return page;
  const std::uint64_t offset = number * page_size_;
  page.resize(page_size_);
  if (offset < kept_) {
    std::copy_n(old_.page(number), std::min<std::uint64_t>(page_size_, kept_ - offset),
                page.begin());
  }
  return page;
}

void SectionEditor::resize(std::uint64_t size) {
  if (size < size_) {
    kept_ = std::min(kept_, size);
    waiting_.erase(waiting_.lower_bound(divide_up(size, page_size_)), waiting_.end());
    if (size % page_size_ != 0)
      std::ranges::fill(edit(size / page_size_).subspan(size % page_size_), 0);
  }
  size_ = size;
}

void SectionEditor::write(std::uint64_t offset, ByteSpan bytes) {
  size_ = std::max(size_, offset + bytes.size());
  while (!bytes.empty()) {
    const std::span<Byte> room = edit(offset / page_size_).subspan(offset % page_size_);
    const std::size_t count = std::min(room.size(), bytes.size());
    std::copy_n(bytes.begin(), count, room.begin());
    bytes = bytes.subspan(count);
    offset += count;
  }
}

void SectionEditor::put(std::uint64_t number, ByteSpan page) {
  if (written_.contains(number)) throw std::logic_error("a page is written twice");
  size_ = std::max(size_, (number + 1) * page_size_);
  written_[number] = allocator_.write(page);
  waiting_.erase(number);
}

void SectionEditor::append(ByteSpan bytes) {
  while (!bytes.empty()) {
    const std::uint64_t number = size_ / page_size_;
    const std::size_t count =
        std::min<std::uint64_t>(bytes.size(), page_size_ - size_ % page_size_);
    write(size_, bytes.first(count));
    if (size_ % page_size_ == 0) put(number, waiting_[number]);
    bytes = bytes.subspan(count);
  }
}

void SectionEditor::assign(ByteSpan bytes) {
  resize(bytes.size());
  for (std::uint64_t offset = 0; offset < bytes.size(); offset += page_size_) {
    const std::uint64_t number = offset / page_size_;
    const ByteSpan page = bytes.subspan(offset, std::min(page_size_, bytes.size() - offset));
    if (offset + page.size() <= kept_ && std::equal(page.begin(), page.end(), old_.page(number)))
      continue;
    page.size() == page_size_ ? put(number, page) : write(offset, page);
  }
}

// Lists the changed pages of each level, from the section's own up. A page of the table changes if
// one below it does, or if those below it become fewer.
std::vector<SectionEditor::Level> SectionEditor::plan() const {
  const std::size_t fanout = page_size_ / sizeof(PageRef);
  std::vector<Level> levels(1, {divide_up(size_, page_size_)});
  std::vector<std::uint64_t> changed;
  for (const auto& [number, page] : waiting_) changed.push_back(number);
  for (const auto& [number, ref] : written_) changed.push_back(number);
  for (std::uint64_t fresh = divide_up(kept_, page_size_); fresh < levels[0].page_count; ++fresh) {
    changed.push_back(fresh);
  }
  std::ranges::sort(changed);
  while (true) {
    changed.erase(std::unique(changed.begin(), changed.end()), changed.end());
    levels.back().changed = changed;
    const std::uint64_t count = levels.back().page_count;
    if (count <= 1) return levels;
    if (count < old_.page_count(levels.size() - 1)) changed.push_back(count - 1);
    for (std::uint64_t& number : changed) number /= fanout;
    levels.push_back({divide_up(count, fanout)});
  }
}

std::vector<std::uint64_t> SectionEditor::replaced_pages() const {
  std::vector<Level> levels = plan();
  levels.resize(std::max(levels.size(), old_.levels()));
  std::vector<std::uint64_t> pages;
  for (std::size_t level = 0; level < old_.levels(); ++level) {
    const std::uint64_t old_count = old_.page_count(level);
    for (const std::uint64_t number : levels[level].changed) {
      if (number < old_count) pages.push_back(old_.ref_of(level, number).page);
    }
    for (std::uint64_t number = levels[level].page_count; number < old_count; ++number) {
      pages.push_back(old_.ref_of(level, number).page);
    }
  }
  return pages;
}

SectionRoot SectionEditor::finish() {
  const std::vector<Level> levels = plan();
  if (size_ == 0) return {};
  for (const std::uint64_t number : levels[0].changed) {
    if (!written_.contains(number)) written_[number] = allocator_.write(edit(number));
  }
  std::map<std::uint64_t, PageRef> below = std::move(written_);
  const auto ref_of = [&](std::size_t level, std::uint64_t number) {
    const auto found = below.find(number);
    return found != below.end() ? found->second : old_.ref_of(level, number);
  };
  std::vector<PageRef> refs(page_size_ / sizeof(PageRef));
  for (std::size_t level = 1; level < levels.size(); ++level) {
    std::map<std::uint64_t, PageRef> table;
    for (const std::uint64_t number : levels[level].changed) {
      for (std::size_t i = 0; i < refs.size(); ++i) {
        const std::uint64_t child = number * refs.size() + i;
        refs[i] = child < levels[level - 1].page_count ? ref_of(level - 1, child) : PageRef{};
      }
      table[number] = allocator_.write(bytes_of<PageRef>(refs));
    }
    below = std::move(table);
  }
  return {size_, ref_of(levels.size() - 1, 0)};
}

}  // namespace sapwood
