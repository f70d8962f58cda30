// Sorts the occurrences of k-mers that share a prefix, to a depth of k letters and no further.
#pragma once

#include <bit>
#include <span>

#include "base/kernels.hpp"
#include "kmers/kmer_reader.hpp"

namespace sapwood::detail {

/// An occurrence in the low bits of a word, and above it the *key*: as many of the k-mer's letters
/// after its prefix as there is room for.
using KmerItem = std::uint64_t;

/// Makes items, and sorts those of a *bucket*, which share their prefix. It sorts them as numbers.
/// Those whose keys tie before the k-th letter get new keys from the text. Thread-safe.
class KmerSorter {
 public:
  /// Without `keeps_occurrences`, a k-mer that fits in a word takes the whole item.
  KmerSorter(const KmerReader& reader, unsigned prefix_letters, bool keeps_occurrences)
      : reader_(reader), prefix_letters_(prefix_letters) {
    const LetterView& letters = reader.letters();
    const bool all_key = !keeps_occurrences && reader.k() <= letters.letters_per_word();
    const auto occurrence_bits =
        all_key ? 0 : static_cast<unsigned>(std::bit_width(2 * letters.size()));
    occurrence_mask_ = (std::uint64_t{1} << occurrence_bits) - 1;
    key_letters_ = letters.letters_in(64 - occurrence_bits);
    first_depth_ =
        std::min<Length>({reader.k(), prefix_letters + key_letters_, letters.letters_per_word()});
    first_key_mask_ = letters.first_letters(first_depth_ - prefix_letters);
  }

  unsigned prefix_bits() const { return prefix_letters_ * reader_.letters().letter_bits(); }

  KmerItem item(std::uint64_t first_word, Occurrence at) const {
    return (first_word << prefix_bits() & first_key_mask_) | (at & occurrence_mask_);
  }
  Occurrence occurrence(KmerItem item) const { return item & occurrence_mask_; }

  /// Takes a bucket in input order, and calls visit(items) for each k-mer in sorted order, with its
  /// items in input order. `visit` may overwrite them.
  template <class Visit>
  void sort(std::span<KmerItem> bucket, const Visit& visit) const {
    if (bucket.empty()) return;
    if (prefix_letters_ == reader_.k()) return visit(bucket);
    sort_to(first_depth_, bucket, visit);
  }

 private:
  // The keys end at `depth`, or with the k-mer.
  template <class Visit>
  void sort_to(Length depth, std::span<KmerItem> items, const Visit& visit) const {
    // Occurrences make all items differ.
    occurrence_mask_ == 0 ? kernels::sort_keys(items) : kernels::sort_distinct(items);
    const bool complete = depth >= reader_.k();
    std::size_t prefetched = complete ? items.size() : 1;
    for (std::size_t first = 0, end = 0; first < items.size(); first = end) {
      end = first + 1;
      while (end < items.size() && have_same_key(items[first], items[end])) ++end;
      const std::span<KmerItem> tied = items.subspan(first, end - first);
      if (complete || tied.size() == 1) {
        visit(tied);
        continue;
      }
      prefetched = prefetch_ties(items, std::max(prefetched, first + 1), end, depth);
      const Length fork = rekey(tied, depth);
      fork < reader_.k() ? sort_to(fork + key_letters_, tied, visit) : visit(tied);
    }
  }

  bool have_same_key(KmerItem left, KmerItem right) const {
    return (left ^ right) <= occurrence_mask_;
  }
  std::size_t prefetch_ties(std::span<const KmerItem> items, std::size_t from, std::size_t end,
                            Length depth) const;
  Length rekey(std::span<KmerItem> tied, Length depth) const;

  KmerReader reader_;
  unsigned prefix_letters_;
  unsigned key_letters_;
  Length first_depth_;
  std::uint64_t occurrence_mask_;
  std::uint64_t first_key_mask_;
};

}  // namespace sapwood::detail
