// The parameters of a stored tree, and the figures about it that the header keeps. SuffixTree
// explains ranks and partitions.
#pragma once

#include <bit>
#include <cstdint>

#include "sapwood/base/types.hpp"
#include "sapwood/text/alphabet.hpp"

namespace sapwood {

/// The latest version of the file format. Versions differ only in their leaf pages.
inline constexpr std::uint64_t format_version = 2;

/// The choices that shape a stored tree.
struct TreeLayout {
  static constexpr std::uint64_t least_page_size = 64;
  static constexpr std::uint64_t most_page_size = 65536;
  static constexpr std::uint64_t most_rank_base = 128;

  Alphabet alphabet = Alphabet::dna;
  /// B, in bytes: a power of two.
  std::uint64_t page_size = 4096;
  /// C: a node's rank is floor(log_C(its score)), and that is its rows if it was never visited.
  std::uint64_t rank_base = most_rank_base;
  /// The bytes that any position fits in: 4, 5 or 6. Version 1 stores all of them.
  unsigned position_width = 4;
  /// A visit weighs as much as C rows, halved this many times.
  unsigned visit_halvings = 0;
  std::uint64_t version = format_version;

  bool valid() const {
    return std::has_single_bit(page_size) && page_size >= least_page_size &&
           page_size <= most_page_size && rank_base >= 2 && rank_base <= most_rank_base &&
           position_width >= 4 && position_width <= position_bits / 8 && visit_halvings < 64 &&
           version >= 1 && version <= format_version;
  }

  unsigned rank_of(Length rows, Length visits) const {
    unsigned rank = 0;
    for (Length score = rows + (rank_base * visits >> visit_halvings); score >= rank_base;
         score /= rank_base)
      ++rank;
    return rank;
  }
};

/// A byte offset in the tree section.
using TreeAddress = std::uint64_t;

/// Where the row directory starts.
struct DirectoryRoot {
  std::uint64_t page = 0;
  /// Levels of directory pages. With none, `page` is the only leaf page.
  std::uint64_t height = 0;
};

/// Counts of what a tree stores outside its leaf pages.
struct TreeShape {
  std::uint64_t nodes = 0;
  std::uint64_t partitions = 0;
  std::uint64_t components = 0;

  friend bool operator==(const TreeShape&, const TreeShape&) = default;
};

}  // namespace sapwood
