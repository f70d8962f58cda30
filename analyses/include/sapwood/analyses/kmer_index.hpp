// A compressed k-mer index, which lists the places of each k-mer.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "sapwood/analyses/kmers.hpp"

namespace sapwood {

/// Peter Elias's self-delimiting codes for numbers from 1 up. For a number of b bits, gamma is
/// b - 1 zeros and the number; delta is the gamma code of b and the number without its leading 1.
enum class EliasCode : std::uint8_t { gamma, delta };

/// The inverted file of a text's forward strand: for each k-mer, the list of its places, as
/// Elias-coded gaps (Mäkinen, Belazzougui, Cunial and Tomescu, Genome-Scale Algorithm Design, 8.1).
///
/// With gamma codes, the lists of d different k-mers take at most n + 2n log d bits, and a pointer
/// to each list about log n more. No k-mer is stored: its first place spells it, so k is free.
/// Thread-safe.
class KmerIndex {
 public:
  /// One parallel pass over the suffix order, which groups the places of each k-mer. Afterwards
  /// only the index's text is read, but the index must outlive this.
  KmerIndex(const Index& index, Length k, EliasCode code = EliasCode::delta,
            const detail::WorkTuning& tuning = {});

  /// The different k-mers, which are numbered in sorted order.
  Length size() const { return size_; }
  /// The memory that the lists and their pointers take.
  std::size_t bytes() const;

  /// The number of a k-mer, if it occurs. O(k + log size()) on random text, and O(k log size()) at
  /// worst.
  std::optional<Length> find(std::string_view kmer) const;
  /// O(k). Throws std::out_of_range unless `number` is below size(), as does places().
  std::string kmer(Length number) const;
  /// In input order. O(places), and O(log records) for each change of record.
  std::vector<Place> places(Length number) const;

 private:
  struct Lists;

  std::uint64_t list_start(Length number) const;
  Position first_position(Length number) const;

  const Text& text_;
  Length k_;
  EliasCode code_;
  Length size_ = 0;
  std::shared_ptr<const Lists> lists_;
};

}  // namespace sapwood
