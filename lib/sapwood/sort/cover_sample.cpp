#include "sapwood/sort/cover_sample.hpp"

#include <bit>

#include "sapwood/base/parallel.hpp"
#include "sapwood/sort/induced_sort.hpp"

namespace sapwood {
namespace {

constexpr Length samples_per_task = 1 << 14;

std::uint64_t hash_letters(const LetterView& letters, Position at, Length count) {
  const unsigned per_word = letters.letters_per_word();
  if (count < per_word) return scramble(letters.window(at) >> (64 - count * letters.letter_bits()));
  std::uint64_t hash = 0;
  // A sum of independent terms, so that the multiplications overlap.
  for (Length done = 0; done < count; done += per_word) {
    hash += scramble(letters.window(at + done) + done * 0xD6E8FEB86659FD93);
  }
  return scramble(hash);
}

// Kasai's argument: the suffix after one that shares n names with its neighbour shares n - 1.
std::vector<std::uint32_t> lcp_of_names(std::span<const std::uint32_t> names,
                                        std::span<const std::uint32_t> order,
                                        std::span<const std::uint32_t> ranks) {
  std::vector<std::uint32_t> lcps(names.size());
  std::uint32_t shared = 0;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (ranks[at] == 0) continue;
    const std::size_t neighbour = order[ranks[at] - 1];
    // The last name occurs once, which ends this loop inside the string.
    while (names[at + shared] == names[neighbour + shared]) ++shared;
    lcps[ranks[at]] = shared;
    if (shared > 0) --shared;
  }
  return lcps;
}

}  // namespace

CoverSample::CoverSample(const LetterView& letters, unsigned period_bits)
    : letters_(letters), period_bits_(period_bits) {
  // Samples are numbered in 32 bits.
  while ((letters.size() / period() + 1) * cover_size() >> 31 != 0) ++period_bits_;
  per_remainder_ = letters.size() / period() + 1;
  std::vector<std::uint32_t> names(per_remainder_ * cover_size());
  const std::uint32_t name_count = name_blocks(names);
  std::vector<std::uint32_t> order(names.size());
  induced_sort(names, name_count, order);
  std::vector<std::uint32_t> ranks(names.size());
  ranks_.resize(names.size());
  parallel_blocks(order.size(), samples_per_task, [&](Length begin, Length end) {
    for (Length rank = begin; rank < end; ++rank) {
      ranks[order[rank]] = ranks_[slot_of(position_of(order[rank]))] =
          static_cast<std::uint32_t>(rank);
    }
  });
  shared_blocks_ = RangeMinimum<std::uint32_t>(lcp_of_names(names, order, ranks));
}

// The cover holds the remainders below the stride, and its multiples up to half the period.
std::size_t CoverSample::slot_of(Position at) const {
  const Length remainder = at.value & (period() - 1);
  const Length member =
      remainder < stride() ? remainder : stride() - 1 + (remainder >> period_bits_ / 2);
  return (at.value >> period_bits_) * cover_size() + member;
}

Position CoverSample::position_of(std::size_t sample) const {
  const Length member = sample / per_remainder_;
  const Length remainder = member < stride() ? member : (member + 1 - stride()) * stride();
  return Position(sample % per_remainder_ * period() + remainder);
}

Length CoverSample::steps_to_samples(Position left, Position right) const {
  if (((right - left) & (period() - 1)) > period() / 2) std::swap(left, right);
  const Length left_remainder = (left - right) & (stride() - 1);
  return (left_remainder - left.value) & (period() - 1);
}

Length CoverSample::compare(Position left, Position right, Length limit) const {
  return sapwood::common_prefix({&letters_, left}, {&letters_, right}, limit);
}

// Only equality matters, so blocks are grouped by hash and then compared. A collision can give
// equal blocks different names, which costs common_prefix() time but never changes its answer.
std::uint32_t CoverSample::name_blocks(std::vector<std::uint32_t>& names) const {
  const std::uint64_t sample_mask = std::bit_ceil(names.size()) - 1;
  const auto is_whole = [&](Position at) { return at.value + period() < letters_.size(); };
  std::vector<std::uint64_t> keys(names.size());
  parallel_blocks(keys.size(), samples_per_task, [&](Length begin, Length end) {
    for (Length sample = begin; sample < end; ++sample) {
      const Position at = position_of(sample);
      const std::uint64_t hash = is_whole(at) ? hash_letters(letters_, at, period()) : 0;
      keys[sample] = (hash & ~sample_mask) | sample;
    }
  });
  kernels::sort_keys(keys);
  Bytes starts_name(keys.size());
  parallel_blocks(keys.size(), samples_per_task, [&](Length begin, Length end) {
    for (Length i = std::max<Length>(begin, 1); i < end; ++i) {
      const Position left = position_of(keys[i - 1] & sample_mask);
      const Position right = position_of(keys[i] & sample_mask);
      const bool same = (keys[i - 1] ^ keys[i]) <= sample_mask && is_whole(left) &&
                        is_whole(right) && compare(left, right, period()) == period();
      starts_name[i] = same ? 0 : 1;
    }
  });
  std::uint32_t name = 0;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    name += starts_name[i];
    names[keys[i] & sample_mask] = name;
  }
  return name + 1;
}

Length CoverSample::common_prefix(Position left, Position right, Length limit) const {
  if (left == right) return limit;
  const Length steps = steps_to_samples(left, right);
  Length equal = compare(left, right, std::min(steps, limit));
  if (equal < steps) return equal;
  const std::size_t left_rank = ranks_[slot_of(left + steps)];
  const std::size_t right_rank = ranks_[slot_of(right + steps)];
  equal += period() *
           shared_blocks_(std::min(left_rank, right_rank) + 1, std::max(left_rank, right_rank) + 1);
  if (equal >= limit) return limit;
  return equal + compare(left + equal, right + equal, limit - equal);
}

}  // namespace sapwood
