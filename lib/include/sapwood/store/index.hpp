// Opening and checking an index.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sapwood/base/buffer.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/store/header.hpp"
#include "sapwood/text/text.hpp"

namespace sapwood {

class Section;
struct SuffixTree;

/// Sequences and their suffix tree, read-only, in a mapped file or in memory. Everything that it
/// hands out lives as long as it does. Thread-safe.
///
/// A page is read and verified when it is first used, so any use may throw DamagedIndex.
class Index {
 public:
  /// Maps the file and reads its header, nothing more. The index then stays as it is now,
  /// whatever an IndexWriter does to the file. Throws Error.
  static Index open(const std::string& path);
  /// An index whose bytes are in memory.
  explicit Index(Buffer<Byte> bytes);

  Index(Index&& other) noexcept;
  Index& operator=(Index&& other) noexcept;
  ~Index();

  const Header& header() const;
  const Text& text() const;
  const SuffixTree& tree() const;
  const Section& section(SectionNumber number) const;

  /// Verifies every checksum, the text's tables, the suffix order, the LCPs and the partition
  /// rules. Throws DamagedIndex at the first fault. Parallel, and near-linear.
  void check() const;

 private:
  struct Parts;
  explicit Index(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

/// What a header says of its text, with no columns yet.
Text described_text(const Header& header);

/// Whether `path` is a regular file that holds an index, if perhaps a damaged one.
bool is_index_file(const std::string& path);

}  // namespace sapwood
