// Writes each k-mer's positions as Elias-coded gaps, and finds a k-mer's list by binary search.

#include "sapwood/analyses/kmer_index.hpp"

#include <stdexcept>

#include "kmers/bit_string.hpp"
#include "kmers/kmer_scan.hpp"

namespace sapwood {

struct KmerIndex::Lists {
  BitString gaps;
  // Where each list starts, and the last ends.
  BitString pointers;
  unsigned pointer_bits = 0;
};

KmerIndex::KmerIndex(const Index& index, Length k, EliasCode code, const detail::WorkTuning& tuning)
    : text_(index.text()), k_(k), code_(code) {
  struct Part {
    detail::KmerScan::Scratch scratch;
    BitString lists;
    BitString list_sizes;
  };
  const detail::KmerScan scan(index, {.length = k, .forward_only = true, .tuning = tuning});
  Lists all;
  // The width of a pointer is known only at the end.
  BitString list_sizes;
  parallel_in_order<Part>(
      scan.parts(),
      [&](std::size_t number, Part& part) {
        part.lists.clear();
        part.list_sizes.clear();
        for (const detail::KmerRows& kmer : scan.read(number, part.scratch)) {
          const std::uint64_t start = part.lists.size();
          Position last;
          for (const Place& place : scan.places(kmer, part.scratch)) {
            const Position at = text_.position_of(place, k);
            expect_intact(at > last, "two rows have one position");
            part.lists.append(at - std::exchange(last, at), code);
          }
          part.list_sizes.append(part.lists.size() - start, EliasCode::gamma);
        }
      },
      [&](std::size_t, const Part& part) {
        all.gaps.append(part.lists);
        list_sizes.append(part.list_sizes);
      });
  all.pointer_bits = static_cast<unsigned>(std::bit_width(all.gaps.size()));
  all.pointers.append(0, all.pointer_bits);
  for (std::uint64_t at = 0, end = 0; at < list_sizes.size(); ++size_) {
    end += list_sizes.read(at, EliasCode::gamma);
    all.pointers.append(end, all.pointer_bits);
  }
  lists_ = std::make_shared<Lists>(std::move(all));
}

std::size_t KmerIndex::bytes() const { return lists_->gaps.bytes() + lists_->pointers.bytes(); }

std::uint64_t KmerIndex::list_start(Length number) const {
  std::uint64_t at = number * lists_->pointer_bits;
  return lists_->pointers.read(at, lists_->pointer_bits);
}

Position KmerIndex::first_position(Length number) const {
  if (number >= size_) throw std::out_of_range("there is no such k-mer");
  std::uint64_t at = list_start(number);
  return Position(lists_->gaps.read(at, code_));
}

std::optional<Length> KmerIndex::find(std::string_view kmer) const {
  if (kmer.size() != k_) return std::nullopt;
  std::vector<Code> codes;
  for (const char letter : kmer) {
    const std::optional<Code> code = read_letter(text_.alphabet(), letter);
    if (!code) return std::nullopt;
    codes.push_back(*code);
  }
  const LetterView view = text_.letters.view();
  for (Length low = 0, high = size_; low < high;) {
    const Length middle = low + (high - low) / 2;
    const LetterCursor letters{&view, first_position(middle)};
    Length equal = 0;
    while (equal < k_ && letters[equal] == codes[equal]) ++equal;
    if (equal == k_) return middle;
    if (letters[equal] < codes[equal]) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return std::nullopt;
}

std::string KmerIndex::kmer(Length number) const {
  return text_.letters.spell(first_position(number), k_);
}

std::vector<Place> KmerIndex::places(Length number) const {
  Place place = text_.place_of(first_position(number), k_);
  std::vector<Place> places;
  Position position;
  for (std::uint64_t at = list_start(number), end = list_start(number + 1); at < end;) {
    position += lists_->gaps.read(at, code_);
    const Record& record = text_.record(place.record);
    place.start = position - record.start;
    if (place.start >= record.length) place = text_.place_of(position, k_);
    places.push_back(place);
  }
  return places;
}

}  // namespace sapwood
