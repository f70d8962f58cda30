// Picking, sorting and querying the sample.

#include "sort/suffix_sample.hpp"

#include "sapwood/base/budget.hpp"
#include "sapwood/base/parallel.hpp"
#include "sort/induced_sort.hpp"

namespace sapwood {
namespace {

constexpr Length samples_per_task = 1 << 12;

}  // namespace

SuffixSample::SuffixSample(const LetterView& letters, Length spacing, std::uint64_t most_bytes)
    : letters_(letters), rule_(letters, spacing) {
  pick(most_bytes);
  blocks_.resize(letters.size() / 64 + 1);
  for (const Position at : positions_) blocks_[at.value / 64].sampled |= 1ULL << at.value % 64;
  std::uint64_t before = 0;
  for (Block& block : blocks_.span()) {
    block.before = before;
    before += static_cast<std::uint64_t>(std::popcount(block.sampled));
  }
  const std::vector<std::uint32_t> order = sort_samples();
  ranks_.resize(order.size());
  parallel_blocks(order.size(), samples_per_task, [&](Length begin, Length end) {
    for (Length rank = begin; rank < end; ++rank) {
      ranks_[order[rank]] = static_cast<std::uint32_t>(rank);
    }
  });
  lcps_ = RangeMinimum<Length>(find_lcps(order));
}

// Doubles the spacing until the samples fit in `most_bytes`.
void SuffixSample::pick(std::uint64_t most_bytes) {
  constexpr std::uint64_t bytes_per_sample = 48;
  constexpr Length widest_spacing = 4096;
  // Samples are numbered in 32 bits.
  constexpr Length most_numbers = Length{1} << 31;
  const std::uint64_t block_bytes = letters_.size() / 64 * sizeof(Block);
  const Length most = std::clamp<Length>(
      (most_bytes - std::min(most_bytes, block_bytes)) / bytes_per_sample, 1 << 16, most_numbers);
  Length spacing = std::max(rule_.spacing(), letters_.size() / most * 9 / 4);
  for (;; spacing *= 2) {
    rule_ = {letters_, spacing};
    const Length count = rule_.pick_all(most, positions_);
    if (count <= most) return;
    // A tandem repeat whose period is below the spacing can have samples in each period, however
    // wide the spacing gets. So at the widest, the samples are taken if there is memory for them.
    if (spacing < widest_spacing || count > most_numbers) continue;
    expect_memory(count * bytes_per_sample + block_bytes, "sorting such repetitive sequence");
    rule_.pick_all(count, positions_);
    return;
  }
}

std::optional<bool> SuffixSample::precedes(Position left, Position right, Length known,
                                           Length limit) const {
  if (limit < context()) return std::nullopt;
  const Length equal = known >= context() ? known : compare(left, right, context());
  if (equal < context()) return letters_.code(left + equal) < letters_.code(right + equal);
  const std::size_t left_sample = first_from(left);
  const std::size_t right_sample = first_from(right);
  const Length left_steps = positions_[left_sample] - left;
  const Length right_steps = positions_[right_sample] - right;
  if (left_steps != right_steps) return std::nullopt;
  return ranks_[left_sample] < ranks_[right_sample];
}

Length SuffixSample::compare(Position left, Position right, Length limit) const {
  return sapwood::common_prefix({&letters_, left}, {&letters_, right}, limit);
}

// A stretch reaches to the end of the next sample's window, or to the sentinel that ends its own.
// So no stretch is a prefix of another.
Length SuffixSample::stretch_length(std::size_t sample) const {
  const Position at = positions_[sample];
  if (letters_.is_sentinel(at + (rule_.window() - 1))) return rule_.window();
  return positions_[sample + 1] - at + rule_.window();
}

std::strong_ordering SuffixSample::order_of_stretches(std::size_t left, std::size_t right) const {
  const Length shared = compare(positions_[left], positions_[right],
                                std::min(stretch_length(left), stretch_length(right)) - 1);
  const Symbol own = letters_.symbol(positions_[left] + shared);
  const Symbol other = letters_.symbol(positions_[right] + shared);
  return own == no_letter && other == no_letter ? left <=> right : own <=> other;
}

// Sorts keys by their samples' stretches, and sets starts_name[i] where a new stretch begins. It is
// a three-way quicksort, since most groups are many copies of a few stretches.
void SuffixSample::sort_stretches(std::span<std::uint64_t> keys, std::uint64_t sample_mask,
                                  Byte* starts_name) const {
  while (keys.size() > 1) {
    const std::size_t pivot = keys[(scramble(keys[0]) >> 32) * keys.size() >> 32] & sample_mask;
    std::size_t less_end = 0;
    std::size_t equal_end = keys.size();
    for (std::size_t i = 0; i < equal_end;) {
      const std::strong_ordering order = order_of_stretches(keys[i] & sample_mask, pivot);
      if (std::is_gt(order)) {
        std::swap(keys[i], keys[--equal_end]);
      } else if (std::is_lt(order)) {
        std::swap(keys[i++], keys[less_end++]);
      } else {
        ++i;
      }
    }
    sort_stretches(keys.first(less_end), sample_mask, starts_name);
    starts_name[less_end] = 1;
    keys = keys.subspan(equal_end);
    starts_name += equal_end;
  }
  if (!keys.empty()) *starts_name = 1;
}

// Returns the samples in suffix order. They are grouped by their first letters, each group is
// sorted by whole stretches, and SA-IS sorts the string of the stretches' ranks.
std::vector<std::uint32_t> SuffixSample::sort_samples() const {
  const std::uint64_t sample_mask = std::bit_ceil(positions_.size()) - 1;
  const std::uint64_t head_mask =
      letters_.first_letters(std::min<Length>(rule_.window(), letters_.letters_per_word()) - 1);
  std::vector<std::uint64_t> keys(positions_.size());
  for (std::size_t sample = 0; sample < keys.size(); ++sample) {
    keys[sample] = (letters_.window(positions_[sample]) & head_mask & ~sample_mask) | sample;
  }
  kernels::sort_keys(keys);
  std::vector<std::size_t> group_starts;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (i == 0 || (keys[i - 1] ^ keys[i]) > sample_mask) group_starts.push_back(i);
  }
  group_starts.push_back(keys.size());

  Bytes starts_name(keys.size());
  parallel_blocks(keys.size(), samples_per_task, [&](Length begin, Length end) {
    auto start = std::lower_bound(group_starts.begin(), group_starts.end(), begin);
    for (; *start < end; ++start) {
      sort_stretches(std::span(keys).subspan(start[0], start[1] - start[0]), sample_mask,
                     &starts_name[start[0]]);
    }
  });

  std::vector<std::uint32_t> names(keys.size());
  std::uint32_t name_count = 0;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    name_count += starts_name[i];
    names[keys[i] & sample_mask] = name_count - 1;
  }
  keys = std::vector<std::uint64_t>();
  std::vector<std::uint32_t> order(names.size());
  induced_sort(names, name_count, order);
  return order;
}

// Kasai's argument: if a sample shares its whole stretch with the one before it in order, the next
// samples of both share the rest.
std::vector<Length> SuffixSample::find_lcps(std::span<const std::uint32_t> order) const {
  std::vector<Length> lcps(order.size());
  // Each task may start with a comparison as long as the text, so they are few.
  const Length task_size = divide_up(order.size() + 1, 4 * thread_count());
  parallel_blocks(order.size(), task_size, [&](Length begin, Length end) {
    Length known = 0;
    for (Length sample = begin; sample < end; ++sample) {
      const std::uint32_t rank = ranks_[sample];
      if (rank == 0) continue;
      const Position own = positions_[sample] + known;
      const Position other = positions_[order[rank - 1]] + known;
      const Length lcp = lcps[rank] =
          known +
          compare(own, other, letters_.sentinel_distance(other, letters_.sentinel_distance(own)));
      known =
          lcp < stretch_length(sample) ? 0 : lcp - (positions_[sample + 1] - positions_[sample]);
    }
  });
  return lcps;
}

// Compares context() letters. If those are equal, so are the letters up to the nearer sample, and a
// range minimum over the samples' LCPs gives the rest.
Length SuffixSample::common_prefix(Position left, Position right, Length limit) const {
  if (left == right) return limit;
  const Length equal = compare(left, right, std::min(context(), limit));
  if (equal < context()) return equal;
  const std::size_t left_sample = first_from(left);
  const std::size_t right_sample = first_from(right);
  const Length left_steps = positions_[left_sample] - left;
  const Length right_steps = positions_[right_sample] - right;
  const Length steps = std::min(left_steps, right_steps);
  if (steps >= limit) return limit;
  // If only one side has a sample there, both are in tandem repeats, and the shorter repeat ends
  // within that sample's window. So this comparison is short.
  if (left_steps != right_steps) return steps + compare(left + steps, right + steps, limit - steps);
  const auto [first, second] = std::minmax(ranks_[left_sample], ranks_[right_sample]);
  return std::min(limit, steps + shared(first, second));
}

}  // namespace sapwood
