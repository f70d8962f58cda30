// Gathering the dictionary's rows into batches, and cutting those into ranges of the text's rows.

#include "phrases/parse_sorter.hpp"

#include "phrases/expander.hpp"
#include "sort/bucket_sorter.hpp"

namespace sapwood {
namespace {

constexpr std::size_t batch_ranges_per_slot = 4;
// A range can afford to search one list for so many of its rows.
constexpr Length rows_per_unsplit_suffix = 256;
// A slot's rows, keys, marks and pages, and its share of a batch.
constexpr std::uint64_t slot_bytes_per_row = 48 + batch_ranges_per_slot * sizeof(PhraseSuffix);

// Takes the sorted suffixes of a dictionary, and expands a batch of ranges whenever it has enough.
class Batcher {
 public:
  // The first suffix will begin with row `first_row`. It hands over the `wanted` rows that come.
  Batcher(const PrefixFreeParse& parse, const SortOptions& options, std::size_t slots,
          RowRange wanted, Length first_row, const RowSink& sink)
      : parse_(parse),
        sink_(sink),
        range_rows_(options.range_rows),
        end_(wanted.end().value),
        works_(slots),
        rows_(first_row),
        next_range_(wanted.first.value) {}

  // A shard's dictionary has suffixes before and after its rows, which are not kept.
  void add(std::span<const PhraseSuffix> suffixes) {
    while (!suffixes.empty() && group_.row < end_) {
      suffixes = suffixes.subspan(append(suffixes));
      if (!suffixes.empty()) split_last_group();
      // The last group may go on, so only the ranges before it are whole.
      const auto whole = std::ranges::partition_point(
          starts_, [&](const Start& start) { return end_of(start) <= group_.row; });
      const auto count = static_cast<std::size_t>(whole - starts_.begin());
      if (starts_.empty() || count >= batch_ranges_per_slot * works_.size()) expand(count);
    }
  }

  void finish() {
    if (must_split(group_, batch_.size(), rows_)) split_last_group();
    expand(starts_.size());
  }

 private:
  // The group in which a range begins: its place in the batch and its first row, and the range's.
  struct Start {
    std::size_t suffix = 0;
    Length row = 0;
    Length range_row = 0;
  };
  struct Work {
    Expander expander;
    Buffer<Row> rows;
  };

  Length end_of(const Start& start) const { return std::min(start.range_row + range_rows_, end_); }

  bool must_split(const Start& group, std::size_t end_suffix, Length end_row) const {
    return end_row - group.row > range_rows_ &&
           end_suffix - group.suffix > range_rows_ / rows_per_unsplit_suffix + 1 &&
           !starts_.empty() && group.row < end_;
  }

  // Notes where ranges start. Returns how many suffixes it has taken, which is all unless a group
  // has ended that must be split.
  std::size_t append(std::span<const PhraseSuffix> suffixes) {
    const std::size_t before = batch_.size();
    std::size_t index = before;
    Length rows = rows_;
    Start group = group_;
    for (const PhraseSuffix& suffix : suffixes) {
      if (must_split(group, index, rows) && suffix.starts_group()) [[unlikely]]
        break;
      group.suffix = suffix.starts_group() ? index : group.suffix;
      group.row = suffix.starts_group() ? rows : group.row;
      ++index;
      for (rows += suffix.places.count(); next_range_ < std::min(rows, end_);
           next_range_ += range_rows_) {
        starts_.push_back({group.suffix, group.row, next_range_});
      }
    }
    batch_.append(suffixes.first(index - before));
    rows_ = rows;
    group_ = group;
    return index - before;
  }

  void split_last_group() {
    Expander::split_group(parse_, batch_, group_.suffix);
    for (auto start = starts_.rbegin(); start != starts_.rend() && start->suffix == group_.suffix;
         ++start) {
      *start = {group_.suffix + (start->range_row - group_.row), start->range_row,
                start->range_row};
    }
    group_ = {batch_.size() - 1, rows_ - 1};
  }

  void expand(std::size_t count) {
    const auto fill = [&](std::size_t range, std::size_t slot) {
      const Start start = starts_[range];
      Work& work = works_[slot].value;
      work.rows.resize(std::min(end_of(start), rows_) - start.range_row);
      work.expander.expand(parse_, batch_.span().subspan(start.suffix), start.range_row - start.row,
                           work.rows.span());
      sink_.produce(work.rows.span(), slot);
    };
    detail::run_in_order(count, works_.size(), fill,
                         [&](std::size_t, std::size_t slot) { sink_.consume(slot); });
    starts_.erase(starts_.begin(), starts_.begin() + static_cast<std::ptrdiff_t>(count));
    const std::size_t done = starts_.empty() ? group_.suffix : starts_.front().suffix;
    if (done > 0) std::copy(batch_.data() + done, batch_.data() + batch_.size(), batch_.data());
    batch_.resize(batch_.size() - done);
    for (Start& start : starts_) start.suffix -= done;
    group_.suffix -= done;
  }

  const PrefixFreeParse& parse_;
  const RowSink& sink_;
  Length range_rows_;
  Length end_;
  std::vector<CacheAligned<Work>> works_;

  Buffer<PhraseSuffix> batch_{Use::sequential};
  std::vector<Start> starts_;
  // The last group, the rows so far, and the first row of the range that has no Start yet.
  Start group_;
  Length rows_;
  Length next_range_;
};

// For each prefix and for the end, the number of the text's suffixes with a lesser one.
std::vector<Length> rows_before_prefixes(const LetterView& letters, unsigned length) {
  const PrefixScan scan(letters, {}, length);
  const Length chunk_size = 64 * divide_up(letters.size(), thread_count() * 2 * 64);
  RadixPartition counts(divide_up(letters.size(), chunk_size), scan.prefixes());
  parallel_blocks(letters.size(), chunk_size, [&](Length begin, Length end) {
    scan.count(Position(begin), Position(end), counts.counters(begin / chunk_size).data());
  });
  return counts.lay_out();
}

// What a shard sorts: its rows of the text, and rows of the dictionary that stand for those and a
// few more, from the text's `first_row` on.
struct Share {
  RowRange of_text;
  RowRange of_dictionary;
  Length first_row = 0;
};

// A suffix of the text has the prefix of its phrase's suffix, as a window is longer than a prefix.
Share share_of_shard(const Letters& letters, const BucketSorter& sorter,
                     const SortOptions& options) {
  if (options.shard.count == 1) {
    return {{RowNumber(0), letters.size}, {RowNumber(0), sorter.rows()}};
  }
  const Buckets& buckets = sorter.buckets();
  const std::vector<Length> before = rows_before_prefixes(letters.view(), buckets.prefix_length());
  const RowRange wanted = rows_of_shard(before.back(), options);
  if (wanted.count == 0) return {};
  const auto first = static_cast<std::size_t>(std::ranges::upper_bound(before, wanted.first.value) -
                                              before.begin() - 1);
  const auto end = static_cast<std::size_t>(std::ranges::lower_bound(before, wanted.end().value) -
                                            before.begin());
  const Length begin = buckets.start_of_prefix(first);
  return {wanted, {RowNumber(begin), buckets.start_of_prefix(end) - begin}, before[first]};
}

}  // namespace

std::uint64_t least_bytes_to_expand(const SortOptions& options) {
  return 2 * options.range_rows * slot_bytes_per_row;
}

void sort_by_parse(const Letters& letters, const PrefixFreeParse& parse, const SortOptions& options,
                   std::uint64_t kept_bytes, const RowSink& sink) {
  const Dictionary& dictionary = parse.dictionary;
  const std::uint64_t least = kept_bytes + least_bytes_to_expand(options) +
                              SortPlan::least_bytes(dictionary.suffixes().count, options);
  const std::uint64_t slot_bytes = options.range_rows * slot_bytes_per_row;
  const std::size_t slots = std::min<std::size_t>(
      RowSink::most_slots(), 1 + (std::max(memory_to_spare(), least) - least) / 3 / slot_bytes);
  SortOptions of_dictionary = options;
  // The dictionary shows only so many letters of every suffix.
  of_dictionary.only_repeats_of = std::min(options.only_repeats_of, parse.window);
  BucketSorter sorter(dictionary.letters(), dictionary.suffixes(), of_dictionary,
                      kept_bytes + (slots + 1) * slot_bytes);
  const Share share = share_of_shard(letters, sorter, options);
  Stage stage("sorting", share.of_dictionary.count, "suffixes of phrases", Stage::Pace::told);
  Batcher batcher(parse, options, slots, share.of_text, share.first_row, sink);
  sort_with_states<Buffer<PhraseSuffix>>(
      [&](const RowSink& described) { sorter.run(share.of_dictionary, described, stage); },
      [&](std::span<const Row> rows, Buffer<PhraseSuffix>& suffixes) {
        describe_suffixes(parse, rows, suffixes);
      },
      [&](const Buffer<PhraseSuffix>& suffixes) { batcher.add(suffixes.span()); });
  batcher.finish();
}

}  // namespace sapwood
