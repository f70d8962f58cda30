// The read-only array that a text and a tree are made of, whether built in memory or read from an
// index.
#pragma once

#include <atomic>
#include <memory>
#include <span>

#include "sapwood/base/buffer.hpp"
#include "sapwood/base/error.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood {

class PageSource;

namespace detail {

/// The size of a section, in bytes.
std::uint64_t size_of(const PageSource& pages);

/// Copies pages to their places in a flat block of memory, each when it is first needed.
class PageMirror {
 public:
  PageMirror(const PageSource& pages, void* block);

  bool complete() const { return complete_.load(std::memory_order_acquire); }
  void fetch(std::uint64_t offset, std::uint64_t size);
  void fetch_all();

 private:
  void copy(std::uint64_t page);

  const PageSource& pages_;
  Byte* block_;
  Buffer<Byte> copied_;
  std::atomic<bool> complete_ = false;
};

}  // namespace detail

/// A read-only array of plain values, either built in memory or stored in pages. Pages may lie
/// anywhere in their file, so a stored column mirrors those that are used into flat memory: one
/// lookup reads a few pages, and bulk work runs on a plain array. Thread-safe.
template <class T>
class Column {
 public:
  Column() = default;
  explicit Column(Buffer<T> values) : values_(std::move(values)) {}

  /// Reads nothing yet. `pages` must outlive the column.
  explicit Column(const PageSource& pages)
      : values_(detail::size_of(pages) / sizeof(T), Use::sparse),
        mirror_(std::make_unique<detail::PageMirror>(pages, values_.data())) {
    expect_intact(detail::size_of(pages) % sizeof(T) == 0, "a section has an impossible size");
  }

  std::size_t size() const { return values_.size(); }

  /// What all() would add to the memory in use, at most.
  std::uint64_t bytes_to_load() const { return resident() ? 0 : size() * sizeof(T); }

  /// Whether every value is in memory.
  bool resident() const { return mirror_ == nullptr || mirror_->complete(); }

  /// Throws DamagedIndex if the values lie outside the column.
  std::span<const T> slice(std::uint64_t first, std::uint64_t count) const {
    expect_intact(first <= size() && count <= size() - first, "an offset leads out of its section");
    if (!resident()) [[unlikely]]
      mirror_->fetch(first * sizeof(T), count * sizeof(T));
    return {values_.data() + first, count};
  }

  const T& operator[](std::uint64_t index) const { return slice(index, 1).front(); }

  /// Makes the column resident, in parallel.
  std::span<const T> all() const {
    if (!resident()) {
      values_.prefer_huge_pages();
      mirror_->fetch_all();
    }
    return values_.span();
  }

  /// The start of the array, of which only what slice() or all() has returned may be read.
  const T* base() const { return values_.data(); }

 private:
  Buffer<T> values_;
  std::unique_ptr<detail::PageMirror> mirror_;
};

}  // namespace sapwood
