// Finds where k-mers start on a text's forward strand, and their prefixes, many at a time.

#include "kmers/kmer_reader.hpp"

#include <array>

#include "kmers/kmer_scan.hpp"

namespace sapwood::detail {
namespace {

// The first 8 bases of the canonical k-mers at 64 positions in a row. Bases past the k-th are
// meaningless.
//
// Each lane of a vector takes 8 positions. At each step it shifts one more base into the prefixes
// of both strands, and keeps the lesser. Every processor has vectors of this width.
class CanonicalPrefixes {
 public:
  static constexpr Length size = 64;

  CanonicalPrefixes(const LetterView& letters, Position first, Length k) {
    // Packed letters run from the highest bits down, so the last lane has the first positions.
    const auto lanes_at = [&](Length offset) {
      const Words words = {letters.window(first + offset + 32), letters.window(first + offset)};
      return load<Lanes>(&words);
    };
    Lanes reverse = {};
    const auto shift_into_reverse = [&](Lanes& bases) {
      reverse = reverse >> 2 | (~bases & 0xC000);
      bases <<= 2;
    };
    const Length known = std::min<Length>(k, 8);
    Lanes last = lanes_at(k - known);
    for (Length i = 0; i < known; ++i) shift_into_reverse(last);
    Lanes after_last = lanes_at(k);
    Lanes forward = lanes_at(0);
    Lanes after_forward = lanes_at(8);
    for (Lanes& step : steps_) {
      step = forward < reverse ? forward : reverse;
      forward = forward << 2 | after_forward >> 14;
      after_forward <<= 2;
      shift_into_reverse(after_last);
    }
  }

  unsigned operator[](Length offset) const { return steps_[offset % 8][7 - offset / 8]; }

  // Bit i tells whether the prefix at offset i is in the range.
  std::uint64_t within(const kernels::PrefixRange& range) const {
    const unsigned shift = 16 - range.bits;
    const auto least = static_cast<std::uint16_t>(range.least << shift);
    const auto width = static_cast<std::uint16_t>(((range.most - range.least + 1) << shift) - 1);
    Lanes bits = {};
    for (const Lanes& step : steps_) {
      const auto inside = step - least <= width;
      bits = bits >> 1 | (load<Lanes>(&inside) & 0x80);
    }
    const auto bytes = __builtin_convertvector(bits, LaneBytes);
    return __builtin_bswap64(load<std::uint64_t>(&bytes));
  }

 private:
  using Words = std::uint64_t __attribute__((vector_size(16)));
  using Lanes = std::uint16_t __attribute__((vector_size(16)));
  using LaneBytes = Byte __attribute__((vector_size(8)));

  std::array<Lanes, 8> steps_;
};

}  // namespace

KmerReader::KmerReader(const Text& text, Length k, bool canonical)
    : letters_(text.letters.view()),
      records_(text.records.all()),
      k_(k),
      canonical_(canonical),
      last_word_(k - std::min<Length>(k, letters_.letters_per_word())),
      first_unused_(64 - (k - last_word_) * letters_.letter_bits()) {}

void KmerReader::for_each_stretch(Stretch part, const std::function<void(Stretch)>& visit) const {
  auto record = std::ranges::partition_point(
      records_, [&](const Record& one) { return one.start + one.length <= part.begin; });
  for (Position at = part.begin; record != records_.end() && record->start < part.end; ++record) {
    const Position end = std::min(part.end, record->start + record->length);
    for (at = std::max(at, record->start); at < end;) {
      const Length letters =
          letters_.sentinel_distance(at, std::min(end - at, most_starts) + k_ - 1);
      if (letters < k_) {
        at = letters_.skip_sentinels(at + letters + 1);
        continue;
      }
      const Stretch starts{at, at + (letters - k_ + 1)};
      visit(starts);
      at = starts.end;
    }
  }
}

void KmerReader::count_prefixes(Stretch starts, unsigned bits, std::span<Length> counters) const {
  if (!canonical_) {
    for (Position at = starts.begin; at < starts.end; ++at)
      ++counters[letters_.window(at) >> (64 - bits)];
    return;
  }
  for (Position at = starts.begin; at < starts.end; at += CanonicalPrefixes::size) {
    const CanonicalPrefixes prefixes(letters_, at, k_);
    const Length count = std::min(starts.end - at, CanonicalPrefixes::size);
    for (Length i = 0; i < count; ++i) ++counters[prefixes[i] >> (16 - bits)];
  }
}

void KmerReader::find_prefixes(Stretch starts, const kernels::PrefixRange& range,
                               std::vector<Position>& found) const {
  if (!canonical_) {
    std::array<std::uint32_t, most_starts + kernels::spare_offsets> offsets;
    const kernels::PackedSpan packed{letters_.word_at(Position(0)), starts.begin.value,
                                     starts.end - starts.begin, letters_.letter_bits()};
    const std::size_t count = kernels::find_prefixes(packed, range, offsets.data());
    for (std::size_t i = 0; i < count; ++i) found.push_back(starts.begin + offsets[i]);
    return;
  }
  for (Position at = starts.begin; at < starts.end; at += CanonicalPrefixes::size) {
    const Length count = std::min(starts.end - at, CanonicalPrefixes::size);
    std::uint64_t hits = CanonicalPrefixes(letters_, at, k_).within(range);
    hits &= ~std::uint64_t{0} >> (CanonicalPrefixes::size - count);
    for (; hits != 0; hits &= hits - 1)
      found.push_back(at + static_cast<unsigned>(std::countr_zero(hits)));
  }
}

bool KmerReader::reverse_is_less(Position at) const {
  return compare_with_reverse(letters_, at, k_) > 0;
}

}  // namespace sapwood::detail
