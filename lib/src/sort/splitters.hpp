// Sample sort for the prefixes that have too many suffixes for one bucket.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "sort/lce.hpp"
#include "sort/prefix_scan.hpp"

namespace sapwood {

/// Suffixes that cut those of one prefix into *pieces*. Each splitter is the greatest suffix of its
/// piece, and the last piece has none.
class Splitters {
 public:
  using Piece = std::uint16_t;

  /// What one suffix suggests about the next in text order.
  struct Guess {
    Piece piece = 0;
    /// Whether it had the piece of the one before, as in a long tandem repeat.
    bool steady = false;
    Position at;
    /// Its distance from the one before, and how many such steps there have been in a row.
    Length step = 0;
    unsigned even_steps = 0;
    /// Up to here, more such steps lead to the same piece.
    Position sure_until;
  };

  /// Splitters for each prefix. Those that are `large` get pieces of about `piece_rows`, by a
  /// sample that depends on the text alone.
  static std::vector<Splitters> draw(const Lce& lce, const PrefixScan& scan,
                                     const std::vector<bool>& large, Length piece_rows);

  std::size_t pieces() const { return suffixes_.size() + 1; }
  Position operator[](std::size_t piece) const { return suffixes_[piece].position(); }

  /// O(log pieces) comparisons of suffixes. Most of those in a tandem repeat take none.
  Piece piece_of(ListedSuffix suffix, Guess& guess) const;

 private:
  // A suffix's first letters, if it has so many. Where heads tie, these mostly settle it.
  using LongHead = std::optional<std::array<std::uint64_t, 8>>;

  LongHead long_head_of(Position at) const;
  Piece search(ListedSuffix suffix, const Guess& guess) const;
  Position last_in_piece(ListedSuffix suffix, Piece piece, Length period) const;
  bool precedes(ListedSuffix first, ListedSuffix second) const;

  const Lce* lce_ = nullptr;
  Length reach_ = 0;
  std::vector<ListedSuffix> suffixes_;
  std::vector<LongHead> long_heads_;
};

}  // namespace sapwood
