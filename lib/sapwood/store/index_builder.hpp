#pragma once

#include <string>

#include "sapwood/base/file.hpp"
#include "sapwood/sort/suffix_sorter.hpp"
#include "sapwood/store/index.hpp"
#include "sapwood/store/locks.hpp"

namespace sapwood {

/// The defaults suit any input. Tests shrink them to get many pages and ranks from little text.
struct IndexOptions {
  std::uint64_t page_size = TreeLayout().page_size;
  std::uint64_t rank_base = TreeLayout().rank_base;
  /// Positions are wider than this where the text needs it.
  unsigned least_position_width = TreeLayout().position_width;
  SortOptions sort;
  /// The visits that nodes start with; see TreeBasis.
  std::function<Length(Length, RowRange, Position)> own_visits;
  unsigned visit_halvings = 0;
};

/// Builds an index in memory, byte for byte as it would be in a file. The bytes are the same for
/// any number of threads.
Index build_index(const Text& text, const IndexOptions& options = {});

/// About the memory that building an index takes with the default options, `text` included.
/// Repetitive text takes more.
struct BuildMemory {
  std::uint64_t to_file = 0;
  std::uint64_t in_memory = 0;
};
/// O(runs of wildcards and of lower case).
BuildMemory memory_to_build(const Text& text);

/// An index file in the making. It appears under its name whole and synced, or not at all.
class IndexFile {
 public:
  /// Throws Error at once if the file cannot be made, or if something other than an index has
  /// that name, or if that index is being changed.
  explicit IndexFile(const std::string& path);
  /// Replaces the index that the caller has locked.
  explicit IndexFile(WriterLock lock);

  /// Streams pages to the file as they are sorted, and returns its header.
  Header build(const Text& text, const IndexOptions& options = {}) &&;

 private:
  std::string path_;
  std::optional<WriterLock> lock_;
  StagedFile file_;
};

}  // namespace sapwood
