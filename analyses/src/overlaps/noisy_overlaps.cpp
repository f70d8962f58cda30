// Plans the passes over long reads: which reads' seeds a table holds in each, within the memory
// budget, and which seeds count as too frequent.

#include "sapwood/analyses/noisy_overlaps.hpp"

#include <algorithm>
#include <mutex>
#include <stdexcept>

#include "job/progress.hpp"
#include "overlaps/read_matcher.hpp"
#include "sapwood/base/budget.hpp"
#include "sapwood/base/error.hpp"

namespace sapwood {
namespace {

using detail::ReadRange;
using detail::SampledReads;
using detail::Syncmer;
using detail::SyncmerTable;

// What a first pass over all reads tells about their seeds.
struct SeedSurvey {
  std::vector<std::uint32_t> seeds_of_read;
  // The median number of copies, among the seeds that have more than one. It grows with the reads'
  // coverage and accuracy.
  Length usual_copies = 0;
};

SeedSurvey survey_seeds(const SampledReads& reads) {
  // All copies of the keys below a bound are a fair sample, of some 100,000 seeds.
  const std::uint64_t bound =
      (std::uint64_t{1} << Syncmer::key_bits) / (reads.letters.size() / 400'000 + 1);
  SeedSurvey survey{std::vector<std::uint32_t>(reads.records.size())};
  std::vector<std::uint64_t> keys;
  std::mutex guard;
  reads.scan(reads.tasks({0, reads.records.size()}, Length{1} << 20),
             [&](std::size_t, std::size_t read, std::span<const Syncmer> seeds) {
               survey.seeds_of_read[read] = static_cast<std::uint32_t>(seeds.size());
               for (const Syncmer& seed : seeds) {
                 if (seed.key >= bound) continue;
                 const std::lock_guard lock(guard);
                 keys.push_back(seed.key);
               }
             });
  kernels::sort_keys(keys);
  std::vector<std::uint32_t> copies;
  for (std::size_t first = 0, end = 0; first < keys.size(); first = end) {
    while (end < keys.size() && keys[end] == keys[first]) ++end;
    const auto count =
        static_cast<std::uint32_t>(std::min(end - first, NoisyOverlapOptions::most_copies));
    if (count > 1) copies.insert(copies.end(), end - first, count);
  }
  std::sort(copies.begin(), copies.end());
  if (!copies.empty()) survey.usual_copies = copies[copies.size() / 2];
  return survey;
}

// After the fixed costs, 5/8 of the memory go to the table's seeds, 1/8 to the matchers' hits and
// 2/8 to the overlaps that wait to be sorted.
struct OverlapBudget {
  Length most_seeds = 0;
  std::size_t most_hits = 0;
  std::size_t most_overlaps = 0;
};

OverlapBudget plan_overlap_memory(const SeedSurvey& survey, std::uint64_t memory) {
  constexpr std::size_t fewest_hits = 1024;
  constexpr std::size_t enough_hits = std::size_t{1} << 22;
  // Each array may be rounded up to a huge page.
  constexpr Length rounding = Length{6} << 20;
  const Length longest =
      *std::max_element(survey.seeds_of_read.begin(), survey.seeds_of_read.end());
  const Length matchers = 2 * thread_count();
  const Length per_matcher = longest * (2 * sizeof(Syncmer) + Chainer::bytes_per_anchor) +
                             fewest_hits * detail::ReadMatcher::bytes_per_hit;
  const Length fixed = rounding + 48 * survey.seeds_of_read.size() + matchers * per_matcher;
  const Length least = fixed + 2 * longest * SyncmerTable::bytes_per_seed;
  expect_memory(least, "overlapping");
  memory = std::max(least, std::min(memory, memory_to_spare()));
  const Length eighth = (memory - fixed) / 8;
  return {.most_seeds = 5 * eighth / SyncmerTable::bytes_per_seed,
          .most_hits = std::min(
              enough_hits, fewest_hits + eighth / matchers / detail::ReadMatcher::bytes_per_hit),
          .most_overlaps = 2 * eighth / sizeof(Similarity)};
}

ReadRange reads_of_shard(const SampledReads& reads, const Shard& shard) {
  const auto first_from = [&](Length position) {
    const auto found =
        std::partition_point(reads.records.begin(), reads.records.end(),
                             [&](const Record& read) { return read.start.value < position; });
    return static_cast<std::size_t>(found - reads.records.begin());
  };
  return {first_from(shard.begin(reads.letters.size())),
          first_from(shard.end(reads.letters.size()))};
}

// The first reads of `left`, as many as a table has room for, and at least one.
ReadRange reads_of_pass(const SampledReads& reads, const SeedSurvey& survey, ReadRange left,
                        Length most_seeds) {
  Length seeds = survey.seeds_of_read[left.first];
  for (std::size_t read = left.first + 1; read < left.end; ++read) {
    seeds += survey.seeds_of_read[read];
    const Record& last = reads.records[read];
    const Length positions = last.start + last.length - reads.records[left.first].start;
    if (seeds > most_seeds || positions > SyncmerTable::most_positions) return {left.first, read};
  }
  return left;
}

void sort_by_pair(std::span<Similarity> overlaps) {
  std::sort(overlaps.begin(), overlaps.end(), [](const Similarity& left, const Similarity& right) {
    return std::pair(left.query.record, left.reference.record) <
           std::pair(right.query.record, right.reference.record);
  });
}

// Overlaps are found in order of reference but given in order of query, so they wait to be sorted.
// If too many wait, the later queries are put off until the next pass. Returns the end of the
// queries that were finished.
std::size_t run_overlap_pass(const detail::OverlapPass& pass, ReadRange queries,
                             std::size_t most_overlaps, const Sink<Similarity>& sink) {
  struct Slot {
    detail::ReadMatcher matcher;
    std::vector<Similarity> found;
  };
  const std::vector<ReadRange> tasks = pass.reads.tasks({0, pass.reads.records.size()}, 1U << 16);
  Buffer<Similarity> waiting(0, Use::sparse);
  std::atomic<std::size_t> end = queries.end;
  const auto find = [&](std::size_t task, Slot& slot) {
    slot.found.clear();
    for (std::size_t read = tasks[task].first; read < tasks[task].end; ++read) {
      slot.matcher.match(pass, read, {queries.first, end}, slot.found);
    }
  };
  const auto keep = [&](std::size_t, const Slot& slot) {
    for (const Similarity& overlap : slot.found) {
      if (overlap.query.record.value < end) waiting.push_back(overlap);
    }
    if (waiting.size() <= most_overlaps || end == queries.first + 1) return;
    sort_by_pair(waiting.span());
    end = std::max(queries.first + 1, waiting[waiting.size() / 2].query.record.value);
    while (!waiting.empty() && waiting.back().query.record.value >= end) {
      waiting.resize(waiting.size() - 1);
    }
  };
  parallel_in_order<Slot>(tasks.size(), find, keep);
  sort_by_pair(waiting.span());
  sink(waiting.span());
  return end;
}

void expect_overlappable(const Text& reads, const NoisyOverlapOptions& options) {
  if (reads.alphabet() != Alphabet::dna) throw std::invalid_argument("the reads must be DNA");
  if (options.seed_length % 2 == 0 || options.seed_length < NoisyOverlapOptions::shortest_seed ||
      options.seed_length > NoisyOverlapOptions::longest_seed) {
    throw std::invalid_argument("seed_length must be odd, and from 11 to 31");
  }
  if (options.max_copies > NoisyOverlapOptions::most_copies) {
    throw std::invalid_argument("max_copies must be at most 60,000");
  }
  for (RecordNumber read; read.value < reads.records.size(); ++read) {
    // The call is made for its check that the read lies within the text.
    reads.start_of(read, Strand::forward);
    if (reads.record(read).length < SyncmerTable::most_positions) continue;
    throw Error(reads.name(read) + ": is too long for a read, at 2 Gb or more");
  }
}

}  // namespace

void find_noisy_overlaps(const Text& text, const NoisyOverlapOptions& options,
                         const Sink<Similarity>& sink) {
  expect_overlappable(text, options);
  const SampledReads reads{text.records.all(), text.letters.view(),
                           static_cast<unsigned>(options.seed_length)};
  ReadRange left = reads_of_shard(reads, options.shard);
  if (left.size() == 0) return;
  const SeedSurvey survey = survey_seeds(reads);
  const Length max_copies = options.max_copies > 0
                                ? options.max_copies
                                : std::clamp<Length>(8 * survey.usual_copies, 32, 2000);
  const OverlapBudget budget = plan_overlap_memory(survey, options.memory);
  const RecordFinder finder(text);
  for (Length number = 1; left.size() > 0; ++number) {
    const Stage stage("overlapping, pass " + std::to_string(number), text.letter_count, "letters",
                      Stage::Pace::of_loops);
    const ReadRange held = reads_of_pass(reads, survey, left, budget.most_seeds);
    const SyncmerTable table(reads, held, max_copies);
    left.first = run_overlap_pass({reads, finder, table, options, budget.most_hits}, held,
                                  budget.most_overlaps, sink);
  }
}

}  // namespace sapwood
