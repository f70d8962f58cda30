#pragma once

#include <vector>

#include "sapwood/sort/extension.hpp"
#include "sapwood/sort/prefix_scan.hpp"

namespace sapwood {

/// Suffixes that cut those of one prefix into pieces: the last of each piece but the last.
class Splitters {
 public:
  using Piece = std::uint16_t;

  /// What one suffix suggests about the next in text order.
  struct Guess {
    Piece piece = 0;
    /// Whether it had the piece of the one before, as in a long run.
    bool steady = false;
  };

  /// Splitters for each prefix. Those that are `large` get pieces of about `piece_rows`, by a
  /// sample that depends on the text alone.
  static std::vector<Splitters> draw(const Extension& extension, const PrefixScan& scan,
                                     const std::vector<bool>& large, Length piece_rows);

  std::size_t pieces() const { return suffixes_.size() + 1; }
  Position operator[](std::size_t piece) const { return suffixes_[piece].position(); }

  /// O(log pieces) comparisons of suffixes, and two within a run.
  Piece piece_of(ListedSuffix suffix, Guess& guess) const;

 private:
  bool precedes(ListedSuffix first, ListedSuffix second) const;

  const Extension* extension_ = nullptr;
  Length reach_ = 0;
  std::vector<ListedSuffix> suffixes_;
};

}  // namespace sapwood
