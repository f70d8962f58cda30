// The order of a commit's writes and syncs, the free list, and the recovery after a crash.

#include "update/transaction.hpp"

#include <algorithm>

namespace sapwood {

// A writer that was killed may have left a header that is not on the disk yet, or in one slot only.
// The pages that it freed must not be overwritten while the header before it can still come back.
// So both slots are first made equal, and synced.
Transaction::Transaction(const Index& index, const WriterLock& lock, Device& device)
    : old_(index),
      lock_(lock),
      device_(device),
      header_(index.header()),
      allocator_(index, lock, device) {
  for (std::size_t number = 0; number < section_names.size(); ++number) {
    sections_.emplace_back(index.section(static_cast<SectionNumber>(number)), allocator_);
  }
  device.sync();
  const Bytes present = encode_header(header_);
  Bytes slot(header_slot_size);
  for (const std::uint64_t offset : {std::uint64_t{0}, header_slot_size}) {
    device.file().read_at(offset, slot);
    if (slot == present) continue;
    device.write_at(offset, present);
    device.sync();
  }
  ++header_.generation;
}

Transaction::~Transaction() {
  try {
    if (!switching_) device_.resize(old_.header().file_size());
  } catch (const Error&) {
    // What lies past the last page does no harm, and the next commit cuts it off.
    return;
  }
}

std::uint64_t Transaction::commit() {
  std::vector<std::uint64_t> freed;
  for (std::size_t number = 0; number < free_section; ++number) {
    for (const std::uint64_t page : sections_[number].replaced_pages()) freed.push_back(page);
    header_.sections[number] = sections_[number].finish();
  }
  list_free_pages(std::move(freed));
  allocator_.flush();
  header_.page_count = allocator_.page_count();
  switch_headers();
  return allocator_.pages_written() * header_.page_size + first_page_offset;
}

// Appends `freed` to the free list. The list is a queue, whose used-up front is cut off once it is
// more than half. Changing the list frees some of its own pages, which are appended in turn until
// there are no more. The pages that it then takes do not change it again, since that only moves
// `first_free` in the header.
void Transaction::list_free_pages(std::vector<std::uint64_t> freed) {
  SectionEditor& list = sections_[free_section];
  std::uint64_t cut = 0;
  if (2 * allocator_.first_free() > list.size() / sizeof(FreePage)) {
    cut = allocator_.first_free();
    list.resize(0);
    list.write(0, bytes_of(allocator_.unused()));
  }
  std::vector<std::uint64_t> own;
  do {
    // The pages are listed in order, so that the commits that reuse them can write neighbours
    // together.
    std::ranges::sort(freed);
    for (const std::uint64_t page : std::exchange(freed, {})) {
      list.set(list.size() / sizeof(FreePage), FreePage{page, header_.generation});
    }
    std::vector<std::uint64_t> listed = std::exchange(own, list.replaced_pages());
    std::ranges::sort(own);
    std::ranges::set_difference(own, listed, std::back_inserter(freed));
  } while (!freed.empty());
  header_.sections[free_section] = list.finish();
  header_.first_free = allocator_.first_free() - cut;
}

// The commit takes effect when the first slot is on the disk. The second gets the new header too,
// or damage to the first would quietly bring the old index back. Meanwhile the file is kept a page
// too long, by which a reader tells a slot that is half written from one that is damaged.
void Transaction::switch_headers() {
  const Bytes slot = encode_header(header_);
  device_.resize(header_.file_size() + header_.page_size);
  device_.sync();
  lock_.expect_still_at(lock_.file().name());
  switching_ = true;
  try {
    device_.write_at(0, slot);
    device_.sync();
  } catch (const Error& error) {
    throw Error(std::string(error.what()) + "; the index is whole, but may or may not be changed");
  }
  try {
    device_.write_at(header_slot_size, slot);
    device_.sync();
    device_.resize(header_.file_size());
  } catch (const Error&) {
    // The change is on the disk, and the next one mends the second slot.
    return;
  }
}

}  // namespace sapwood
