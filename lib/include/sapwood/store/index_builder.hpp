// Building an index from a text, in memory or as a file.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "sapwood/base/shard.hpp"
#include "sapwood/store/index.hpp"
#include "sapwood/tuning.hpp"

namespace sapwood {

class WriterLock;

/// The visits that nodes start with; see TreeBasis.
using OwnVisits = std::function<Length(Length, RowRange, Position)>;

/// The defaults suit any input. Tests shrink them to get many pages and ranks from little text.
struct IndexOptions {
  std::uint64_t page_size = TreeLayout().page_size;
  std::uint64_t rank_base = TreeLayout().rank_base;
  /// Positions are wider than this where the text needs it.
  unsigned least_position_width = TreeLayout().position_width;
  SortOptions sort;
  OwnVisits own_visits;
  unsigned visit_halvings = 0;
  /// The format version. An earlier one makes an index that earlier releases read.
  std::uint64_t version = format_version;
};

/// Builds an index in memory, or in a temporary file if the budget has no room for it. Its bytes
/// are those of an index file, for any budget and number of threads. Throws TooLittleMemory.
Index build_index(const Text& text, const IndexOptions& options = {});

/// The bytes of the text and the rows. The tree adds a few percent, and long repeats more.
std::uint64_t least_index_size(const Text& text, const IndexOptions& options = {});

/// An index file in the making. It appears under its name whole and synced, or not at all.
class IndexFile {
 public:
  /// Throws Error at once if the file cannot be made, or if something other than an index has
  /// that name, or if that index is being changed.
  explicit IndexFile(const std::string& path);
  /// Replaces the index that the caller has locked.
  explicit IndexFile(WriterLock lock);
  IndexFile(IndexFile&& other) noexcept;
  IndexFile& operator=(IndexFile&& other) noexcept;
  ~IndexFile();

  /// Streams pages to the file as they are sorted, and returns its header. Throws at once if memory
  /// or the disk has too little room.
  Header build(const Text& text, const IndexOptions& options = {}) &&;
  /// The same for an index that write(write_at) gets from elsewhere.
  Header fill(std::uint64_t least_size, const std::function<Header(const WriteAt&)>& write) &&;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace sapwood
