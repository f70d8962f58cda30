// Settles the ties among k-mers whose keys are equal, by reading on in the text.

#include "kmers/kmer_sorter.hpp"

namespace sapwood::detail {

// Tied k-mers lie all over the text. This prefetches the letters of those from `from` to somewhat
// past `end`, and returns where it stopped.
std::size_t KmerSorter::prefetch_ties(std::span<const KmerItem> items, std::size_t from,
                                      std::size_t end, Length depth) const {
  constexpr std::size_t ahead = 32;
  const std::size_t stop = std::min(items.size(), end + ahead);
  const auto fetch = [&](KmerItem item) {
    const Occurrence at = occurrence(item);
    reader_.letters().prefetch(start_of_occurrence(at) + (depth & ((at & 1) - 1)));
  };
  for (; from < stop; ++from) {
    if (!have_same_key(items[from - 1], items[from])) continue;
    fetch(items[from - 1]);
    fetch(items[from]);
  }
  return from;
}

// Takes k-mers that share `depth` letters, and returns how many they share in all. If that is less
// than k, they get keys that start there.
Length KmerSorter::rekey(std::span<KmerItem> tied, Length depth) const {
  const KmerReader reader = reader_;
  const LetterView& letters = reader.letters();
  for (; depth < reader.k(); depth += letters.letters_per_word()) {
    const std::uint64_t first = reader.word(occurrence(tied.front()), depth);
    std::uint64_t differs = 0;
    for (const KmerItem item : tied.subspan(1))
      differs |= reader.word(occurrence(item), depth) ^ first;
    if (differs == 0) continue;
    depth += letters.letters_in(static_cast<unsigned>(std::countl_zero(differs)));
    const std::uint64_t key_mask = letters.first_letters(key_letters_);
    for (KmerItem& item : tied)
      item = (reader.word(occurrence(item), depth) & key_mask) | occurrence(item);
    return depth;
  }
  return reader.k();
}

}  // namespace sapwood::detail
