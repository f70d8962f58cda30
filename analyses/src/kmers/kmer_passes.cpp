// Counts k-mers by prefix, fits the passes to the memory, and fills the buckets of each.

#include "kmers/kmer_passes.hpp"

#include <stdexcept>

#include "job/progress.hpp"
#include "sapwood/base/budget.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood::detail {
namespace {

// Each pass costs a scan of the text. Fewer than the usual number would save little time.
constexpr Length usual_kmer_passes = 6;
constexpr Length most_kmer_passes = 256;
// A pass of this size takes too little memory to be worth dividing.
constexpr Length ample_kmer_items = Length{1} << 22;

KmerReader checked_kmer_reader(const Text& text, Length k, bool canonical) {
  if (k == 0) throw std::invalid_argument("k must be at least 1");
  expect_memory(text.letters.bytes_to_load() + text.records.bytes_to_load(), "counting k-mers");
  return {text, k, canonical};
}

// Enough for buckets that the cache holds, but not so many that dealing misses it.
unsigned kmer_prefix_letters(const Text& text, const KmerOptions& options) {
  constexpr Length buckets_per_task = 2;
  const auto bits = static_cast<Length>(
      std::bit_width(text.letter_count * buckets_per_task / options.tuning.task_size));
  const Length letters = divide_up(std::clamp<Length>(bits, 1, kernels::most_prefix_bits),
                                   bits_per_letter(text.alphabet()));
  return static_cast<unsigned>(std::min({letters, options.length, options.tuning.short_length}));
}

// Several for each thread, if there is room: each scan has a counter for every bucket.
std::size_t kmer_scan_count(Length size, Length task_size, std::size_t buckets) {
  const Length affordable = memory_to_spare() / 8 / (buckets * sizeof(Length));
  return std::min<Length>(
      {divide_up(size, task_size), 8 * thread_count(), std::max<Length>(affordable, 1)});
}

}  // namespace

KmerPasses::Pass::Pass(const KmerPasses& passes, std::size_t first, std::size_t end,
                       std::span<KmerItem> items, Stage& stage)
    : passes_(passes), items_(items), stage_(stage), task_starts_{first} {
  for (std::size_t bucket = first + 1; bucket <= end; ++bucket) {
    if (bucket == end || buckets(task_starts_.back(), bucket).size() >= passes.tuning_.task_size)
      task_starts_.push_back(bucket);
  }
}

std::span<KmerItem> KmerPasses::Pass::buckets(std::size_t first, std::size_t end) const {
  const std::vector<Length>& starts = passes_.starts_;
  return items_.subspan(starts[first] - starts[task_starts_.front()], starts[end] - starts[first]);
}

void KmerPasses::Pass::count_as_done(std::size_t task) const { stage_.advance(items(task).size()); }

KmerPasses::KmerPasses(const Text& text, const KmerOptions& options, bool canonical,
                       bool keeps_occurrences)
    : tuning_(options.tuning),
      reader_(checked_kmer_reader(text, options.length, canonical)),
      sorter_(reader_, kmer_prefix_letters(text, options), keeps_occurrences),
      scans_(kmer_scan_count(text.letters.size, tuning_.task_size, bucket_count())),
      partition_(scans_, bucket_count()) {
  const Stage stage("scanning", text.letter_count, "letters", Stage::Pace::of_loops);
  parallel_for(scans_, [&](std::size_t scan) { count(scan); });
  starts_ = partition_.lay_out();
}

Stretch KmerPasses::positions_of(std::size_t scan) const {
  const Length size = reader_.letters().size();
  return {Position(size * scan / scans_), Position(size * (scan + 1) / scans_)};
}

void KmerPasses::count(std::size_t scan) {
  reader_.for_each_stretch(positions_of(scan), [&](Stretch starts) {
    reader_.count_prefixes(starts, sorter_.prefix_bits(), partition_.counters(scan));
  });
}

Length KmerPasses::items_per_pass() const {
  if (tuning_.window != 0) return tuning_.window;
  const Length all = starts_.back();
  // A quarter of the memory is left for the results that wait.
  constexpr Length bytes_per_item = sizeof(KmerItem) * 4 / 3 + 1;
  const Length least = divide_up(all, most_kmer_passes);
  expect_memory(least * bytes_per_item, "counting k-mers");
  // Passes end with whole buckets, and the margin keeps that from adding one.
  const Length wanted = std::max(all / usual_kmer_passes + least, ample_kmer_items);
  return std::max(least, std::min(wanted, memory_to_spare() / bytes_per_item));
}

void KmerPasses::deal(std::size_t scan, std::size_t first, std::size_t end,
                      std::span<KmerItem> items) {
  std::vector<Position> found;
  const auto place_found = [&] {
    // Copies, which the compiler knows that no store changes.
    const KmerReader reader = reader_;
    const KmerSorter sorter = sorter_;
    const Length before = starts_[first];
    const std::span<Length> counters = partition_.counters(scan);
    for (const Position at : found) {
      const auto [occurrence, word] = reader.read(at);
      const Length index = counters[word >> (64 - sorter.prefix_bits())]++ - before;
      items[index] = sorter.item(word, occurrence);
      // Too many buckets fill at once for the processor to foresee the next line of each.
      prefetch(&items[std::min(index + 8, items.size() - 1)]);
    }
    found.clear();
  };
  const kernels::PrefixRange range{sorter_.prefix_bits(), first, end - 1};
  reader_.for_each_stretch(positions_of(scan), [&](Stretch starts) {
    reader_.find_prefixes(starts, range, found);
    if (found.size() >= KmerReader::most_starts) place_found();
  });
  place_found();
}

void KmerPasses::run(const std::function<void(const Pass&)>& visit) && {
  const Length room = items_per_pass();
  Stage stage("sorting", starts_.back(), "k-mers", Stage::Pace::told);
  Buffer<KmerItem> items;
  for (std::size_t first = 0, end = 0; starts_[first] < starts_.back(); first = end) {
    end = first + 1;
    while (end < bucket_count() &&
           (starts_[end] == starts_[first] || starts_[end + 1] - starts_[first] <= room))
      ++end;
    const Length size = starts_[end] - starts_[first];
    // A bucket that outgrows a pass has one to itself, in a temporary file if need be.
    const bool oversize = size > room;
    if (oversize) items = Buffer<KmerItem>(Use::sequential);
    items.resize(oversize ? size : std::min(room, starts_.back()));
    parallel_for(scans_, [&](std::size_t scan) { deal(scan, first, end, items.span()); });
    visit(Pass(*this, first, end, items.span(), stage));
    if (oversize) items = {};
  }
}

}  // namespace sapwood::detail
