// The vector kernels, written once with Highway, and the functions that dispatch to them.

#include "base/kernels.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sapwood::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t most_ranked_keys = 160;

// A bit for each lane of `mask`. It reads no more bytes than were stored, since a wider load would
// wait for them to reach the cache.
template <class Tag>
HWY_INLINE std::uint64_t bits_of(Tag tag, hn::Mask<Tag> mask) {
  std::array<Byte, 8> bytes;
  const std::size_t stored = hn::StoreMaskBits(tag, mask, bytes.data());
  std::uint64_t bits = 0;
  std::memcpy(&bits, bytes.data(), stored);
  return bits;
}

// count_equal_words(). `other` is loaded twice, a word apart, so that each lane can be shifted on
// its own. The right shift takes two steps because a shift by 64 is undefined.
std::size_t equal_words(const std::uint64_t* aligned, const std::uint64_t* other, unsigned shift,
                        std::size_t count) {
  const hn::ScalableTag<std::uint64_t> tag;
  const auto left = static_cast<int>(shift);
  std::size_t done = 0;
  for (; done + hn::Lanes(tag) <= count; done += hn::Lanes(tag)) {
    const auto high = hn::ShiftLeftSame(hn::LoadU(tag, other + done), left);
    const auto next = hn::ShiftRight<1>(hn::LoadU(tag, other + done + 1));
    const auto words = hn::Or(high, hn::ShiftRightSame(next, 63 - left));
    const auto differs = hn::Not(hn::Eq(hn::LoadU(tag, aligned + done), words));
    if (!hn::AllFalse(tag, differs)) {
      return done + static_cast<std::size_t>(hn::FindFirstTrue(tag, differs));
    }
  }
  while (done < count && aligned[done] == shifted_word(other + done, shift)) ++done;
  return done;
}

// For each mask of 8 lanes, the numbers of the lanes that are set. Highway's Compress() does the
// same, but without AVX-512 GCC has it copy its table to the stack on every call.
constexpr auto lanes_of_mask = [] {
  std::array<std::array<Byte, 8>, 256> lanes{};
  for (std::size_t mask = 0; mask < lanes.size(); ++mask) {
    std::size_t count = 0;
    for (Byte lane = 0; lane < 8; ++lane) {
      if ((mask >> lane & 1) != 0) lanes[mask][count++] = lane;
    }
  }
  return lanes;
}();

constexpr auto all_allowed = [](std::uint64_t) { return ~std::uint32_t{0}; };

// Lists the offsets for which misses(vector of the next 32 bits) is false, where only the top
// `used_bits` count, and whose bit is set in allowed(first offset of the vector). Each lane shifts
// the same 32 bits by one more letter. A whole vector of offsets is stored at each step and only
// the hits are kept, so no branch depends on the letters.
template <class Tag, class Misses, class Allowed>
HWY_INLINE std::size_t list_hits(Tag tag, const PackedSpan& letters, unsigned used_bits,
                                 std::uint32_t* offsets, const Misses& misses,
                                 const Allowed& allowed) {
  const auto [words, first, count, bits] = letters;
  const std::size_t step = std::min<std::size_t>(hn::Lanes(tag), (32 - used_bits) / bits + 1);
  const auto shifts = hn::Min(hn::Mul(hn::Iota(tag, 0), hn::Set(tag, bits)), hn::Set(tag, 31));
  const hn::Rebind<Byte, Tag> byte_tag;
  const unsigned used = (1U << step) - 1;
  auto place = hn::Zero(tag);
  std::size_t found = 0;
  for (std::uint64_t done = 0, bit = first * bits; done < count; done += step, bit += step * bits) {
    const auto next = static_cast<std::uint32_t>(shifted_word(words + bit / 64, bit % 64) >> 32);
    const std::uint64_t hits =
        used & allowed(done) & ~bits_of(tag, misses(hn::Shl(hn::Set(tag, next), shifts)));
    const auto lanes = hn::PromoteTo(tag, hn::LoadU(byte_tag, lanes_of_mask[hits].data()));
    hn::StoreU(hn::Add(place, lanes), tag, offsets + found);
    found += static_cast<std::size_t>(std::popcount(hits));
    place = hn::Add(place, hn::Set(tag, static_cast<std::uint32_t>(step)));
  }
  while (found > 0 && offsets[found - 1] >= count) --found;
  return found;
}

// find_prefixes(). Subtracting `least` makes the range test one unsigned comparison.
std::size_t prefixes_in_range(const PackedSpan& letters, const PrefixRange& range,
                              const std::uint64_t* among, std::uint32_t* offsets) {
  const hn::CappedTag<std::uint32_t, spare_offsets / 2> tag;
  const unsigned rest = 32 - range.bits;
  const auto least = hn::Set(tag, static_cast<std::uint32_t>(range.least << rest));
  const auto span =
      hn::Set(tag, static_cast<std::uint32_t>(((range.most - range.least + 1) << rest) - 1));
  const auto outside = [&](auto next) { return hn::Gt(hn::Sub(next, least), span); };
  if (among == nullptr) return list_hits(tag, letters, range.bits, offsets, outside, all_allowed);
  return list_hits(tag, letters, range.bits, offsets, outside, [among](std::uint64_t offset) {
    return load<std::uint32_t>(reinterpret_cast<const Byte*>(among) + offset / 8) >> offset % 8;
  });
}

// find_by_hash(). The greatest hashes are taken, so that a run of code 0 is no hit.
std::size_t rare_hashes(const PackedSpan& letters, unsigned bits, std::uint32_t one_in,
                        std::uint32_t* offsets) {
  const hn::CappedTag<std::uint32_t, spare_offsets / 2> tag;
  const auto golden_ratio = hn::Set(tag, 0x9E3779B1);
  const auto least = hn::Set(tag, ~(~std::uint32_t{0} / one_in));
  const auto rest = static_cast<int>(32 - bits);
  return list_hits(
      tag, letters, bits, offsets,
      [&](auto next) {
        return hn::Lt(hn::Mul(hn::ShiftRightSame(next, rest), golden_ratio), least);
      },
      all_allowed);
}

// Puts each key at the number of keys below it. Quadratic, but no branch depends on the keys.
void sort_by_rank(std::uint64_t* keys, std::size_t count) {
  const hn::CappedTag<std::uint64_t, 8> tag;
  std::array<std::uint64_t, most_ranked_keys + 8> copy;
  std::array<std::uint64_t, most_ranked_keys + 8> ranks;
  std::copy_n(keys, count, copy.begin());
  std::fill_n(copy.begin() + static_cast<std::ptrdiff_t>(count), 8, 0);
  for (std::size_t first = 0; first < count; first += hn::Lanes(tag)) {
    const auto these = hn::LoadU(tag, &copy[first]);
    auto below = hn::Zero(tag);
    for (std::size_t i = 0; i < count; ++i) {
      below = hn::Sub(below, hn::VecFromMask(tag, hn::Lt(hn::Set(tag, keys[i]), these)));
    }
    hn::StoreU(below, tag, &ranks[first]);
  }
  for (std::size_t i = 0; i < count; ++i) keys[ranks[i]] = copy[i];
}

// compare_looks(). Where the looks differ cannot be predicted, so nothing branches on it.
void shared_bits(const std::uint64_t* words, std::uint64_t pivot, std::uint64_t* starts,
                 std::size_t count) {
  const hn::CappedTag<std::uint64_t, look_words> tag;
  const auto look_at = [&](std::uint64_t start, std::size_t word) {
    const std::uint64_t* from = words + start / 64 + word;
    const auto shift = static_cast<int>(start % 64);
    const auto next = hn::ShiftRight<1>(hn::LoadU(tag, from + 1));
    return hn::Or(hn::ShiftLeftSame(hn::LoadU(tag, from), shift),
                  hn::ShiftRightSame(next, 63 - shift));
  };
  alignas(32) std::array<std::uint64_t, look_words> pivots;
  alignas(32) std::array<std::uint64_t, look_words> differs;
  for (std::size_t at = 0; at < look_words; at += hn::Lanes(tag)) {
    hn::Store(look_at(pivot, at), tag, &pivots[at]);
  }
  for (std::size_t i = 0; i < count; ++i) {
    std::uint64_t equal_words = 0;
    for (std::size_t at = 0; at < look_words; at += hn::Lanes(tag)) {
      const auto bits = hn::Xor(look_at(starts[i], at), hn::Load(tag, &pivots[at]));
      hn::Store(bits, tag, &differs[at]);
      equal_words |= bits_of(tag, hn::Eq(bits, hn::Zero(tag))) << at;
    }
    const auto word =
        static_cast<unsigned>(std::countr_one(equal_words % (1U << (look_words - 1))));
    starts[i] = 64 * word + static_cast<unsigned>(std::countl_zero(differs[word] | 1));
  }
}

// equal_bytes(), as two words of 64 bits.
ByteMask mask_of_equal(const Byte* bytes, std::size_t count, Byte keep, Byte value) {
  const hn::CappedTag<Byte, 64> tag;
  const auto word_from = [&](std::size_t first) {
    std::uint64_t word = 0;
    for (std::size_t at = 0; at < 64; at += hn::Lanes(tag)) {
      const auto kept = hn::And(hn::LoadU(tag, bytes + first + at), hn::Set(tag, keep));
      word |= bits_of(tag, hn::Eq(kept, hn::Set(tag, value))) << at;
    }
    return word;
  };
  // Reading the first half twice costs less than a branch that cannot be predicted.
  return ByteMask{word_from(64 * static_cast<std::size_t>(count > 64))} << 64 | word_from(0);
}

// open_by_window(): a sliding minimum that looks ahead, then a sliding maximum that looks back. The
// windows double in width with each pass, so O(log width) passes suffice, and both work in place.
void open_values(Byte* values, std::size_t count, std::size_t width) {
  const hn::ScalableTag<Byte> tag;
  const std::size_t lanes = hn::Lanes(tag);
  for (std::size_t covered = 1; covered < width; covered *= 2) {
    const std::size_t step = std::min(covered, width - covered);
    std::size_t i = 0;
    for (; i + step + lanes <= count; i += lanes) {
      hn::StoreU(hn::Min(hn::LoadU(tag, values + i), hn::LoadU(tag, values + i + step)), tag,
                 values + i);
    }
    for (; i + step < count; ++i) values[i] = std::min(values[i], values[i + step]);
  }
  for (std::size_t covered = 1; covered < width; covered *= 2) {
    const std::size_t step = std::min(covered, width - covered);
    std::size_t end = count;
    for (; end >= step + lanes; end -= lanes) {
      Byte* at = values + end - lanes;
      hn::StoreU(hn::Max(hn::LoadU(tag, at), hn::LoadU(tag, at - step)), tag, at);
    }
    for (; end > step; --end) values[end - 1] = std::max(values[end - 1], values[end - 1 - step]);
  }
}

}  // namespace sapwood::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sapwood::kernels {

HWY_EXPORT(equal_words);
HWY_EXPORT(prefixes_in_range);
HWY_EXPORT(rare_hashes);
HWY_EXPORT(sort_by_rank);
HWY_EXPORT(shared_bits);
HWY_EXPORT(mask_of_equal);
HWY_EXPORT(open_values);

std::size_t count_many_equal_words(const std::uint64_t* aligned, const std::uint64_t* other,
                                   unsigned shift, std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(equal_words)(aligned, other, shift, count);
}

std::size_t find_prefixes(const PackedSpan& letters, const PrefixRange& range,
                          std::uint32_t* offsets) {
  return HWY_DYNAMIC_DISPATCH(prefixes_in_range)(letters, range, nullptr, offsets);
}

std::size_t find_prefixes(const PackedSpan& letters, const PrefixRange& range,
                          const std::uint64_t* among, std::uint32_t* offsets) {
  return HWY_DYNAMIC_DISPATCH(prefixes_in_range)(letters, range, among, offsets);
}

std::size_t find_by_hash(const PackedSpan& letters, unsigned bits, std::uint32_t one_in,
                         std::uint32_t* offsets) {
  return HWY_DYNAMIC_DISPATCH(rare_hashes)(letters, bits, one_in, offsets);
}

void sort_keys(std::span<std::uint64_t> keys) {
  static thread_local const hwy::Sorter sorter;
  if (keys.size() > 1) sorter(keys.data(), keys.size(), hwy::SortAscending());
}

// Takes a bubble sort for up to 5 keys, sort_by_rank() for up to most_ranked_keys, and quicksort
// for more.
void sort_distinct(std::span<std::uint64_t> keys) {
  if (keys.size() <= 5) {
    // A bubble sort with no branch on the keys beats the set-up of any vector code.
    for (std::size_t end = keys.size(); end > 1; --end) {
      for (std::size_t i = 1; i < end; ++i) {
        const std::uint64_t swapped = keys[i] < keys[i - 1] ? keys[i] ^ keys[i - 1] : 0;
        keys[i - 1] ^= swapped;
        keys[i] ^= swapped;
      }
    }
    return;
  }
  // Highway's sort asks the kernel for random bytes on every call, which small arrays cannot repay.
  if (keys.size() > HWY_NAMESPACE::most_ranked_keys) return sort_keys(keys);
  HWY_DYNAMIC_DISPATCH(sort_by_rank)(keys.data(), keys.size());
}

void compare_looks(const std::uint64_t* words, std::uint64_t pivot,
                   std::span<std::uint64_t> starts) {
  HWY_DYNAMIC_DISPATCH(shared_bits)(words, pivot, starts.data(), starts.size());
}

ByteMask equal_bytes(const Byte* bytes, std::size_t count, Byte keep, Byte value) {
  return HWY_DYNAMIC_DISPATCH(mask_of_equal)(bytes, count, keep, value);
}

void open_by_window(std::span<Byte> values, std::size_t width) {
  HWY_DYNAMIC_DISPATCH(open_values)(values.data(), values.size(), width);
}

}  // namespace sapwood::kernels
#endif
