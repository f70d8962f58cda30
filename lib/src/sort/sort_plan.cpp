// What each part of a sort needs at least, and how the memory beyond that is shared out.

#include "sort/sort_plan.hpp"

#include <stdexcept>

#include "sapwood/base/budget.hpp"
#include "sort/group_sorter.hpp"
#include "sort/row_sink.hpp"

namespace sapwood {
namespace {

constexpr Length usual_passes = 10;
// Among short segments, such as reads or phrases, a scan costs about twice as much.
constexpr Length usual_passes_if_short = 6;
constexpr Length most_passes = 256;
// What a task takes if all its rows tie, its pages included. Most tasks take half as much.
constexpr std::uint64_t range_bytes_per_row = 80;

// In a large text even ordinary buckets are large, since their number is limited.
Length bucket_limit(Length positions, Length range_rows) {
  return std::clamp(positions >> (kernels::most_prefix_bits - 4), 4 * range_rows, 16 * range_rows);
}

// What the parts of a sort need at least.
struct SortNeeds {
  SortNeeds(Length positions, Length range_rows)
      : range(std::min(positions, range_rows + bucket_limit(positions, range_rows))),
        slot(range * range_bytes_per_row),
        pass(std::max(range, positions / most_passes) * sizeof(ListedSuffix)),
        sample(SuffixSample::least_bytes(positions)) {}

  std::uint64_t total() const { return slot + pass + sample; }

  Length range;
  std::uint64_t slot;
  std::uint64_t pass;
  std::uint64_t sample;
};

}  // namespace

void SortPlan::expect_valid(const SortOptions& options) {
  if (options.range_rows == 0 || options.range_rows >> (GroupSorter::most_index_bits - 6) != 0) {
    throw std::invalid_argument("range_rows must be at least 1 and below 2^20");
  }
}

std::uint64_t SortPlan::least_bytes(Length positions, const SortOptions& options) {
  return SortNeeds(positions, options.range_rows).total();
}

// Memory beyond the least goes first to more tasks at once, which keeps the threads busy, then to
// larger passes, which saves scans of the text, and last to a denser sample.
SortPlan::SortPlan(Length positions, bool short_segments, const SortOptions& options,
                   std::uint64_t kept_bytes)
    : most_bucket_rows(bucket_limit(positions, options.range_rows)), extension(options.extension) {
  const SortNeeds needs(positions, options.range_rows);
  bytes = needs.total() + kept_bytes;
  expect_memory(bytes, "indexing");
  std::uint64_t excess = std::max(memory_to_spare(), bytes) - bytes;
  const auto grant = [&](std::uint64_t amount) {
    excess -= amount;
    bytes += amount;
    return amount;
  };
  slots = std::min<std::size_t>(RowSink::most_slots(), 1 + excess / 5 * 3 / (needs.slot + 1));
  grant((slots - 1) * needs.slot);
  const std::uint64_t usual_pass =
      std::max(positions / (short_segments ? usual_passes_if_short : usual_passes),
               12 * options.range_rows * thread_count()) *
      sizeof(ListedSuffix);
  const std::uint64_t pass =
      needs.pass + grant(std::min(std::max(usual_pass, needs.pass) - needs.pass, excess / 2));
  pass_rows = options.pass_rows > 0 ? options.pass_rows : pass / sizeof(ListedSuffix);
  // Few texts need the sample at all, so it may take what is left, but that is not claimed.
  if (extension.most_bytes == 0) extension.most_bytes = needs.sample + excess;
  grant(std::min(excess, positions));
}

RowRange rows_of_shard(Length rows, const SortOptions& options) {
  const Length ranges = divide_up(rows, options.range_rows);
  const Length begin = std::min(rows, options.shard.begin(ranges) * options.range_rows);
  return {RowNumber(begin), std::min(rows, options.shard.end(ranges) * options.range_rows) - begin};
}

}  // namespace sapwood
