// Lets the pages of mapped files leave memory.
//
// Such pages count towards a process's resident size until they are dropped. They come back when
// they are next used, from the system's cache if that still has them.
#pragma once

#include <cstddef>
#include <cstdint>

#include "job/memory_account.hpp"

namespace sapwood {

/// Drops some pages of a shared mapping of a file. Anonymous memory would lose its contents.
void drop_pages(const void* first, std::size_t size);

/// Lists a shared mapping of a file as the calling thread's job's, for as long as this lives.
class DroppableMapping {
 public:
  DroppableMapping(const void* start, std::size_t size);
  DroppableMapping(const DroppableMapping&) = delete;
  DroppableMapping& operator=(const DroppableMapping&) = delete;
  ~DroppableMapping();

  /// Both take the mappings that `account` answers for, and are thread-safe.
  static std::uint64_t total_size(const detail::MemoryAccount& account);
  static void drop_all(const detail::MemoryAccount& account);

 private:
  const void* start_;
  std::size_t size_;
  std::uint64_t account_;
};

}  // namespace sapwood
