// The choice between the two methods of sorting.

#include "sort/suffix_sorter.hpp"

#include "phrases/parse_sorter.hpp"
#include "phrases/redundancy.hpp"
#include "sort/bucket_sorter.hpp"

namespace sapwood {
namespace {

std::optional<PrefixFreeParse> parse_if_it_pays(const Letters& letters, const SortOptions& options,
                                                std::uint64_t kept_bytes) {
  const auto room = [&] { return memory_to_spare() - std::min(memory_to_spare(), kept_bytes); };
  const unsigned gap = options.trigger_gap ? *options.trigger_gap
                                           : choose_trigger_gap(letters.view(), options, room());
  if (gap == 0) return std::nullopt;
  return PrefixFreeParse::of(letters, gap, options, room());
}

}  // namespace

void sort_suffixes(const Letters& letters, const SortOptions& options, std::uint64_t kept_bytes,
                   const RowSink& sink) {
  SortPlan::expect_valid(options);
  if (options.shard.count > 1 && options.only_repeats_of > 0) {
    SortOptions of_all = options;
    of_all.only_repeats_of = 0;
    return sort_suffixes(letters, of_all, kept_bytes, sink);
  }
  if (const auto parse = parse_if_it_pays(letters, options, kept_bytes)) {
    return sort_by_parse(letters, *parse, options, kept_bytes, sink);
  }
  BucketSorter sorter(letters, {}, options, kept_bytes);
  const RowRange wanted = rows_of_shard(sorter.rows(), options);
  Stage stage("sorting", wanted.count, "suffixes", Stage::Pace::told);
  sorter.run(wanted, sink, stage);
}

}  // namespace sapwood
