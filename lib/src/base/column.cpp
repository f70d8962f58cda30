// How a stored column's pages are copied into flat memory, each once, by whichever thread needs it
// first.

#include "sapwood/base/column.hpp"

#include <algorithm>
#include <thread>

#include "base/pages.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood::detail {

std::uint64_t size_of(const PageSource& pages) { return pages.size(); }
namespace {

enum MirrorState : Byte { absent, under_way, present };

}  // namespace

PageMirror::PageMirror(const PageSource& pages, void* block)
    : pages_(pages),
      block_(static_cast<Byte*>(block)),
      copied_(divide_up(pages.size(), pages.page_size()), Use::sparse) {}

void PageMirror::copy(std::uint64_t page) {
  const std::atomic_ref state(copied_[page]);
  if (state.load(std::memory_order_acquire) == present && PageTrace::active() == nullptr) return;
  const Byte* source = pages_.page(page);
  Byte expected = absent;
  if (state.compare_exchange_strong(expected, under_way)) {
    const std::uint64_t offset = page * pages_.page_size();
    std::memcpy(block_ + offset, source, std::min(pages_.page_size(), pages_.size() - offset));
    state.store(present, std::memory_order_release);
  }
  while (state.load(std::memory_order_acquire) != present) std::this_thread::yield();
}

void PageMirror::fetch(std::uint64_t offset, std::uint64_t size) {
  if (size == 0) return;
  const std::uint64_t last = (offset + size - 1) / pages_.page_size();
  for (std::uint64_t page = offset / pages_.page_size(); page <= last; ++page) copy(page);
}

void PageMirror::fetch_all() {
  constexpr Length pages_per_task = 512;
  parallel_blocks(copied_.size(), pages_per_task, [&](Length begin, Length end) {
    pages_.will_read(begin, end - begin);
    for (Length page = begin; page < end; ++page) copy(page);
    pages_.release(begin, end - begin);
  });
  complete_.store(true, std::memory_order_release);
}

}  // namespace sapwood::detail
