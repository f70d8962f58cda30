// Adding records to an index file, removing them, and tuning the tree to its queries.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

// Not needed here, but programs written against version 0.1.0 may rely on getting them.
#include <map>
#include <unordered_map>

#include "sapwood/store/index_builder.hpp"
#include "sapwood/text/text_builder.hpp"

namespace sapwood {

class Device;
class File;
struct NodeVisits;
struct TextChange;

struct WriterOptions {
  /// Lets a change that would touch most pages build a new file instead, which is faster.
  bool may_rebuild = true;
  SortOptions sort;
  /// Makes what a commit in place writes through, if not the file itself.
  std::function<std::unique_ptr<Device>(const File&)> make_device;
};

struct Commit {
  std::uint64_t bytes_written = 0;
  /// Whether a new file took the place of the old one.
  bool rebuilt = false;
  /// How records are named now.
  NameStyle name_style = NameStyle::plain;
  /// The names that added documents got.
  std::vector<std::string> documents;
};

/// Changes an index file. Each change is atomic, and on the disk when its call returns. Indexes
/// that are open meanwhile, in any process, keep the state that they opened.
///
/// A file has one writer at a time. After a rebuild, the next call takes the lock of the new file.
/// All members throw Error, and leave the index as it was unless the message says otherwise.
class IndexWriter {
 public:
  /// Throws Error at once if the file has a writer already.
  explicit IndexWriter(std::string path, WriterOptions options = {});
  IndexWriter(IndexWriter&& other) noexcept;
  IndexWriter& operator=(IndexWriter&& other) noexcept;
  ~IndexWriter();

  /// The present state, valid until the next change.
  const Index& index();

  /// Adds the documents of `text` after the present ones. It must have been read as the index's
  /// were, but may have other strands. `warn` is told if a document gets another name.
  ///
  /// O(m log_B n) pages for m letters, amortised, and a pass over the names of all records. A
  /// change that is large for its index costs a rebuild instead; see WriterOptions.
  Commit add(
      const Text& text, const Warn& warn = [](const std::string&) {});
  /// Removes records, and the documents that have no other. It costs as add() does, and a binary
  /// search for each suffix that has equal ones. The later records and documents get lower numbers.
  Commit remove(std::span<const RecordNumber> records);

  /// Counts a search for each strand of each pattern, and returns how many it counted. Any change
  /// but adapt() forgets them.
  Length visit(const Text& patterns);
  /// Adds the counted visits to the stored scores, and partitions the tree by those.
  Commit adapt();

  /// Builds the index anew, without free pages and holes, and with its scores. It sorts all
  /// suffixes again, and so takes expected O(n log n) time, as a first build does. It writes
  /// the latest format version, whereas all other changes keep that of the file.
  Commit compact();

 private:
  Commit apply(const TextChange& change);
  bool is_better_rebuilt(const TextChange& change);
  Commit rebuild(const TextChange& change, std::uint64_t version);
  Commit commit_in_place(const TextChange* change);

  std::string path_;
  WriterOptions options_;
  std::unique_ptr<WriterLock> lock_;
  std::optional<Index> index_;
  std::unique_ptr<NodeVisits> visits_;
};

}  // namespace sapwood
