#pragma once

#include <cstddef>
#include <cstdint>

// The pages of a mapped file count towards a process's resident size until they are dropped. They
// come back when they are next used, from the system's cache if that still has them.

namespace sapwood {

/// Drops some pages of a shared mapping of a file. Anonymous memory would lose its contents.
void drop_pages(const void* first, std::size_t size);

/// Lists a shared mapping of a file for as long as this lives.
class DroppableMapping {
 public:
  DroppableMapping(const void* start, std::size_t size);
  DroppableMapping(const DroppableMapping&) = delete;
  DroppableMapping& operator=(const DroppableMapping&) = delete;
  ~DroppableMapping();

  /// Both are thread-safe.
  static std::uint64_t total_size();
  static void drop_all();

 private:
  const void* start_;
  std::size_t size_;
};

}  // namespace sapwood
