// Where Memory gets its blocks: the heap, anonymous mappings, or a mapped temporary file.

#include "sapwood/base/buffer.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>

#include "base/file.hpp"
#include "job/job_state.hpp"
#include "job/mapped_pages.hpp"
#include "sapwood/base/budget.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood {
namespace {

constexpr std::size_t huge_page_size = std::size_t{2} << 20;
// Below this, clearing a whole huge page costs more than it saves.
constexpr std::size_t least_mapped_size = huge_page_size / 2;
constexpr std::size_t least_spilled_size = 3 * huge_page_size;

bool is_mapped(std::size_t capacity) { return capacity >= least_mapped_size; }

void* allocate(std::size_t capacity) {
  void* block = is_mapped(capacity) ? mmap(nullptr, capacity, PROT_READ | PROT_WRITE,
                                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)
                                    : std::calloc(capacity, 1);
  if (block == nullptr || block == MAP_FAILED) throw std::bad_alloc();
  if (is_mapped(capacity)) detail::JobState::current().memory().add_block(block, capacity);
  return block;
}

void release(void* block, std::size_t capacity) {
  if (is_mapped(capacity)) {
    detail::MemoryAccount::remove_block(block);
    munmap(block, capacity);
  } else {
    std::free(block);
  }
}

}  // namespace

struct Memory::Spill {
  File file = File::temporary(budget().temporary_folder);
  std::optional<DroppableMapping> mapping;
};

Memory::~Memory() {
  delete spill_;
  release(data_, capacity_);
}

void Memory::prefer_huge_pages() const {
  if (is_mapped(capacity_)) madvise(data_, capacity_, MADV_HUGEPAGE);
}

// A sequential block that would take over half of the spare memory moves to a file, and stays
// there. Otherwise a mapped block is remapped, which copies nothing, and a small one is copied.
void Memory::grow(std::size_t size) {
  // Large blocks are moved by the kernel at no cost, and their spare room may take up disk.
  std::size_t capacity = std::max(size, capacity_ + capacity_ / (is_mapped(capacity_) ? 4 : 1));
  if (is_mapped(capacity)) capacity = divide_up(capacity, huge_page_size) * huge_page_size;
  if (spilled()) return grow_in_file(capacity);
  if (use_ == Use::sequential && capacity >= least_spilled_size &&
      capacity > memory_to_spare() / 2) {
    const std::string& folder = budget().temporary_folder;
    if (!is_held_in_memory(folder)) return grow_in_file(capacity);
    // A file there would fill memory just the same, but unseen by the budget.
    expect_memory(size - std::min(size, capacity_),
                  "the temporary folder " + folder +
                      " is held in memory, so without one on a disk (--tmp-dir) the job");
  }
  if (is_mapped(capacity_)) {
    detail::MemoryAccount::remove_block(data_);
    void* moved = mremap(data_, capacity_, capacity, MREMAP_MAYMOVE);
    if (moved != MAP_FAILED) {
      data_ = moved;
      capacity_ = capacity;
    }
    detail::JobState::current().memory().add_block(data_, capacity_);
    if (moved == MAP_FAILED) throw std::bad_alloc();
    return;
  }
  Memory larger(use_);
  larger.data_ = allocate(capacity);
  larger.capacity_ = capacity;
  if (use_ != Use::sparse) larger.prefer_huge_pages();
  if (capacity_ > 0) std::memcpy(larger.data_, data_, capacity_);
  swap(larger);
}

void Memory::grow_in_file(std::size_t capacity) {
  std::unique_ptr<Spill> fresh = spilled() ? nullptr : std::make_unique<Spill>();
  Spill& spill = spilled() ? *spill_ : *fresh;
  spill.file.allocate(capacity);
  if (fresh) spill.file.write_at(0, {static_cast<const Byte*>(data_), capacity_});
  void* block =
      mmap(nullptr, capacity, PROT_READ | PROT_WRITE, MAP_SHARED, spill.file.descriptor(), 0);
  if (block == MAP_FAILED) throw std::bad_alloc();
  spill.mapping.emplace(block, capacity);
  release(std::exchange(data_, block), std::exchange(capacity_, capacity));
  if (fresh) spill_ = fresh.release();
}

}  // namespace sapwood
