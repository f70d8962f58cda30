// The interface through which stored pages are read, and a counter of the pages that a query uses.
#pragma once

#include <cstdint>
#include <unordered_set>

#include "base/bytes.hpp"

namespace sapwood {

/// Collects the distinct pages that the calling thread uses while this object lives.
class PageTrace {
 public:
  PageTrace() { current = this; }
  PageTrace(const PageTrace&) = delete;
  PageTrace& operator=(const PageTrace&) = delete;
  ~PageTrace() { current = nullptr; }

  static PageTrace* active() { return current; }
  void touch(const Byte* page, bool of_table) { (of_table ? tables_ : contents_).insert(page); }

  /// Pages that hold rows, nodes, letters and the like.
  std::size_t content_pages() const { return contents_.size(); }
  /// Those, and the pages of the tables that say where they lie in the file.
  std::size_t pages() const { return contents_.size() + tables_.size(); }

 private:
  static inline thread_local PageTrace* current = nullptr;
  std::unordered_set<const Byte*> contents_;
  std::unordered_set<const Byte*> tables_;
};

/// An array of bytes that is stored in pages of one size, a power of two. Thread-safe.
class PageSource {
 public:
  virtual ~PageSource() = default;

  virtual std::size_t page_size() const = 0;
  /// The size in bytes. The last page may be partly used.
  virtual std::uint64_t size() const = 0;
  /// A verified page, valid as long as this source. Throws DamagedIndex.
  virtual const Byte* page(std::uint64_t number) const = 0;
  /// Announces that these pages are about to be read, so that they can be fetched in bulk.
  virtual void will_read(std::uint64_t first, std::uint64_t count) const = 0;
  /// Lets these pages leave memory. They stay valid, and come back if they are used again.
  virtual void release(std::uint64_t first, std::uint64_t count) const = 0;
};

}  // namespace sapwood
