#include "sapwood/base/buffer.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>

#include "sapwood/base/types.hpp"

namespace sapwood {
namespace {

constexpr std::size_t huge_page_size = std::size_t{2} << 20;
constexpr std::size_t least_mapped_size = std::size_t{1} << 18;

bool is_mapped(std::size_t capacity) { return capacity >= least_mapped_size; }

void* allocate(std::size_t capacity) {
  void* block = is_mapped(capacity) ? mmap(nullptr, capacity, PROT_READ | PROT_WRITE,
                                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)
                                    : std::calloc(capacity, 1);
  if (block == nullptr || block == MAP_FAILED) throw std::bad_alloc();
  return block;
}

void release(void* block, std::size_t capacity) {
  if (is_mapped(capacity)) {
    munmap(block, capacity);
  } else {
    std::free(block);
  }
}

}  // namespace

Memory::~Memory() { release(data_, capacity_); }

void Memory::prefer_huge_pages() const {
  if (is_mapped(capacity_)) madvise(data_, capacity_, MADV_HUGEPAGE);
}

void Memory::grow(std::size_t size) {
  std::size_t capacity = std::max(size, 2 * capacity_);
  if (is_mapped(capacity)) capacity = divide_up(capacity, huge_page_size) * huge_page_size;
  if (is_mapped(capacity_)) {
    void* moved = mremap(data_, capacity_, capacity, MREMAP_MAYMOVE);
    if (moved == MAP_FAILED) throw std::bad_alloc();
    data_ = moved;
    capacity_ = capacity;
    return;
  }
  Memory larger(use_);
  larger.data_ = allocate(capacity);
  larger.capacity_ = capacity;
  if (use_ == Use::dense) larger.prefer_huge_pages();
  if (capacity_ > 0) std::memcpy(larger.data_, data_, capacity_);
  swap(larger);
}

}  // namespace sapwood
